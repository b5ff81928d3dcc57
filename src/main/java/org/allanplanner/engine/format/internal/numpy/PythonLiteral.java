package org.allanplanner.engine.format.internal.numpy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.internal.ReaderMessages;

/** The Python literal in a .npy header: maps, lists (for tuples too), strings, longs and booleans. */
final class PythonLiteral {
    private static final int DEEPEST = 16;
    private static final Pattern TOKEN =
            Pattern.compile("\\s*+(?:[ub]?'([^']*+)'|[ub]?\"([^\"]*+)\"|(\\d{1,18})L?|(True|False)|([\\[\\](){}:,]))");

    private final String text;
    private final Matcher token;
    private int position;

    private PythonLiteral(String text) {
        this.text = text;
        this.token = TOKEN.matcher(text);
    }

    static Object parse(String text) {
        PythonLiteral parser = new PythonLiteral(text);
        parser.advance();
        return parser.value(0);
    }

    /** The value that starts at the current token. */
    private Object value(int depth) {
        String sign = token.group(5);
        if (sign == null) {
            return scalar();
        }
        int kind = "([{".indexOf(sign);
        if (kind < 0 || depth > DEEPEST) {
            throw broken();
        }
        String closer = ")]}".substring(kind, kind + 1);
        List<Object> items = new ArrayList<>();
        for (advance(); !closer.equals(token.group(5)); advance()) {
            if (!",".equals(token.group(5)) && !":".equals(token.group(5))) {
                items.add(value(depth + 1));
            }
        }
        return sign.equals("{") ? pairs(items) : items;
    }

    private Object scalar() {
        if (token.group(3) != null) {
            return Long.valueOf(token.group(3));
        }
        if (token.group(4) != null) {
            return token.group(4).equals("True");
        }
        return token.group(1) == null ? token.group(2) : token.group(1);
    }

    private static Map<Object, Object> pairs(List<Object> items) {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i + 1 < items.size(); i += 2) {
            map.put(items.get(i), items.get(i + 1));
        }
        return map;
    }

    private void advance() {
        if (!token.region(position, text.length()).lookingAt()) {
            throw broken();
        }
        position = token.end();
    }

    private InvalidInputException broken() {
        return ReaderMessages.broken("The .npy header is broken at "
                + ReaderMessages.quote(text.substring(position).strip()) + ". Save the array again with numpy.save.");
    }
}
