package org.allanplanner.app.web.analyse.pictures;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;

/** Columns of numbers out of a document, with NaN where it has none. */
final class Numbers {
    private Numbers() {}

    static double[] of(JsonNode parent, String name) {
        return of(parent.path(name));
    }

    static double[] of(JsonNode array) {
        return array.valueStream().mapToDouble(Numbers::one).toArray();
    }

    /** The same field of each object in an array. */
    static double[] across(JsonNode objects, String name) {
        return objects.valueStream().mapToDouble(each -> one(each.path(name))).toArray();
    }

    static double one(JsonNode number) {
        return number.isNumber() ? number.doubleValue() : Double.NaN;
    }

    static boolean any(double[] values) {
        return Arrays.stream(values).anyMatch(Double::isFinite);
    }
}
