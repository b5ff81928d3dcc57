package org.allanplanner.engine.format.internal.binary;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.Messages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.Source;

/**
 * FITS images and binary tables. nom-tam-fits parses the header cards; the data are read in place, which lets a run be
 * larger than memory and keeps a header's claims from being allocated.
 */
public final class FitsReader implements RunReader {
    @Override
    public List<String> formats() {
        return List.of("fits", "sdfits", "callisto", "psrfits");
    }

    @Override
    public boolean recognises(Source source, Reading reading) {
        return source.has(0, "SIMPLE  =");
    }

    @Override
    public Recording read(Source source, Reading reading) throws IOException {
        if (!recognises(source, reading)) {
            throw Messages.broken("The file does not start with SIMPLE, as FITS does. Leave out "
                    + Messages.name(ReadOption.FORMAT) + ".");
        }
        reading.format("fits");
        List<Hdu> units = Hdu.all(reading.map(source.path()));
        Hdu chosen = choose(units, reading);
        if (chosen.image()) {
            return FitsImages.read(chosen, name(chosen, units), units, reading);
        }
        if (Psrfits.holds(chosen)) {
            return Psrfits.read(chosen, reading);
        }
        if (chosen.shape().get(0) == 1 && !FitsTable.singleDish(chosen)) {
            return inOneRow(chosen, reading);
        }
        return new FitsTable(chosen, reading).read();
    }

    /** EXTNAME if no other unit has it; otherwise the unit's number, which is 0 for the primary one. */
    static String name(Hdu unit, List<Hdu> units) {
        String name = unit.text("EXTNAME");
        boolean unique = units.stream()
                        .filter(other -> other.text("EXTNAME").equalsIgnoreCase(name))
                        .count()
                == 1;
        return unique && !name.matches("\\d*") ? name : Integer.toString(unit.number());
    }

    /** IDL saves a structure of arrays as a table of one row. */
    private static Recording inOneRow(Hdu table, Reading reading) {
        List<NamedArray> arrays = FitsImages.columns(table, "");
        NamedArray data = ArrayChoice.of(arrays, ReadOption.COLUMN, reading);
        return ArrayRuns.read(data, arrays, axis -> "AXIS" + (data.shape().size() - axis), reading);
    }

    private static Hdu choose(List<Hdu> units, Reading reading) {
        List<Hdu> filled = units.stream()
                .filter(unit -> (unit.image() || unit.table())
                        && !unit.shape().isEmpty()
                        && NamedArray.product(unit.shape()) > 1)
                .toList();
        List<String> names = filled.stream().map(unit -> name(unit, units)).toList();
        String typed = reading.options().get(ReadOption.DATASET);
        if (typed == null || filled.isEmpty()) {
            refuseUnreadable(units, filled);
        }
        List<Hdu> likely = typed == null
                ? likely(filled)
                : filled.stream().filter(unit -> called(unit, typed)).toList();
        if (likely.size() != 1) {
            String cause = typed == null
                    ? "The file holds " + likely.size()
                            + " images or tables that could be the run, and they are never mixed: "
                            + Messages.list(likely.stream()
                                    .map(unit -> name(unit, units) + " has "
                                            + Messages.count(unit.shape().get(0), "row"))
                                    .toList())
                            + "."
                    : "dataset is " + Messages.quote(typed) + ", but that does not name one image or binary table.";
            throw reading.ask(ReadOption.DATASET, cause, names);
        }
        if (filled.size() > 1 || typed != null) {
            reading.guessed(
                    ReadOption.DATASET, name(likely.get(0), units), names, "It is the only HDU that looks like a run.");
        }
        return likely.get(0);
    }

    private static boolean called(Hdu unit, String typed) {
        return typed.equals(Integer.toString(unit.number()))
                || typed.equalsIgnoreCase(unit.text("EXTNAME"))
                || (unit.number() == 0 && typed.equalsIgnoreCase("PRIMARY"));
    }

    private static List<Hdu> likely(List<Hdu> filled) {
        List<Hdu> known = filled.stream()
                .filter(unit -> Psrfits.holds(unit) || FitsTable.singleDish(unit))
                .toList();
        if (!known.isEmpty()) {
            return known;
        }
        List<Hdu> likely = ArrayChoice.prefer(filled, unit -> !describesAxes(unit));
        long largest = likely.stream().mapToLong(Hdu::dataBytes).max().orElse(0);
        return ArrayChoice.prefer(likely, unit -> unit.dataBytes() > largest / 16);
    }

    private static boolean describesAxes(Hdu unit) {
        Stream<String> names =
                unit.table() ? FitsColumn.all(unit).stream().map(FitsColumn::name) : Stream.of(unit.text("EXTNAME"));
        return names.allMatch(
                name -> !Names.power(name) && (Names.time(name) || Names.frequency(name) || Names.housekeeping(name)));
    }

    /** Keeps a side table from passing as the run when the run itself is in a form that is not read. */
    private static void refuseUnreadable(List<Hdu> units, List<Hdu> filled) {
        if (units.stream().anyMatch(unit -> unit.flag("ZIMAGE") || unit.flag("ZTABLE"))) {
            throw Messages.broken("The FITS file is tile-compressed. Unpack it with funpack; gzip around it is fine.");
        }
        if (units.get(0).flag("GROUPS")) {
            throw Messages.broken(
                    "The FITS file holds random groups (visibilities). Save the power as an image or a binary table.");
        }
        if (filled.isEmpty()) {
            boolean ascii =
                    units.stream().anyMatch(unit -> unit.text("XTENSION").equals("TABLE"));
            throw Messages.broken("The FITS file holds no image and no binary table with data. "
                    + (ascii
                            ? "Save its ASCII table as a binary table or as CSV."
                            : "Check that it is the right one, and complete."));
        }
    }
}
