package org.allanplanner.engine.format.internal.fits;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.JoinedParts;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.RunReader;
import org.allanplanner.engine.format.internal.SourceFile;
import org.allanplanner.engine.format.internal.array.ArrayChoice;
import org.allanplanner.engine.format.internal.array.ArrayNames;
import org.allanplanner.engine.format.internal.array.ArrayRuns;
import org.allanplanner.engine.format.internal.array.NamedArray;
import org.allanplanner.engine.internal.Words;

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
    public boolean recognises(SourceFile source, Reading reading) {
        return source.has(0, "SIMPLE  =");
    }

    @Override
    public Recording read(SourceFile source, Reading reading) throws IOException {
        if (!recognises(source, reading)) {
            throw ReaderMessages.broken("The file does not start with SIMPLE, as FITS does. Leave out "
                    + ReaderMessages.name(ReadOption.FORMAT) + ".");
        }
        reading.format("fits");
        List<FitsHdu> units = FitsHdu.all(reading.map(source.path()));
        List<FitsHdu> chosen = choose(units, reading);
        if (chosen.size() == 1) {
            return read(chosen.get(0), units, reading);
        }
        try {
            Set<FitsHdu> joined = Set.copyOf(chosen);
            List<FitsHdu> others =
                    units.stream().filter(unit -> !joined.contains(unit)).toList();
            JoinedParts parts = new JoinedParts(reading);
            for (FitsHdu table : chosen) {
                parts.add("HDU " + table.number(), part -> read(table, others, part));
            }
            return parts.recording();
        } catch (LimitExceededException e) {
            throw e;
        } catch (InvalidInputException mismatch) {
            throw reading.ask(
                    ReadOption.DATASET,
                    mismatch.problems().get(0).message(),
                    chosen.stream().map(FitsHdu::name).toList());
        }
    }

    private static Recording read(FitsHdu chosen, List<FitsHdu> units, Reading reading) {
        if (chosen.image() || chosen.tiled()) {
            return FitsImages.read(chosen, units, reading);
        }
        if (!chosen.table()) {
            throw unread(chosen);
        }
        if (Psrfits.holds(chosen)) {
            return Psrfits.read(chosen, units.get(0), reading);
        }
        if (chosen.shape().get(0) == 1 && !FitsTable.singleDish(chosen) && !(reading.isPart() && stamped(chosen))) {
            return inOneRow(chosen, reading);
        }
        return new FitsTable(chosen, units, reading).read();
    }

    /** IDL saves a structure of arrays as a table of one row. */
    private static Recording inOneRow(FitsHdu table, Reading reading) {
        List<NamedArray> arrays = FitsImages.columns(table, "");
        NamedArray data = ArrayChoice.of(arrays, ReadOption.COLUMN, reading);
        return ArrayRuns.read(data, arrays, axis -> "AXIS" + (data.shape().size() - axis), reading);
    }

    /** One unit, or several like tables that are the parts of one run. */
    private static List<FitsHdu> choose(List<FitsHdu> units, Reading reading) {
        List<FitsHdu> filled = units.stream()
                .filter(unit -> unit.dataBytes() > (unit.image() ? unit.type().bytes() : 1))
                .toList();
        List<String> names = filled.stream().map(FitsHdu::name).toList();
        String typed = reading.options().get(ReadOption.DATASET);
        if (filled.isEmpty()) {
            throw ReaderMessages.broken(
                    "The FITS file holds no image and no table with data. Check that it is the right one, and complete.");
        }
        List<FitsHdu> likely = typed == null
                ? likely(filled)
                : filled.stream().filter(unit -> called(unit, typed)).toList();
        // However few rows a like table has, it is a part of the run.
        List<FitsHdu> like = likely.isEmpty() ? likely : like(likely.get(0), typed == null ? filled : likely);
        if (like.size() > 1 && Set.copyOf(like).containsAll(likely)) {
            return like;
        }
        if (likely.size() != 1) {
            String cause = typed == null
                    ? "The file holds " + likely.size()
                            + " images or tables that could be the run, and they are never mixed: "
                            + ReaderMessages.list(likely.stream()
                                    .map(unit -> unit.name() + " has "
                                            + Words.count(FitsImages.shape(unit).get(0), "row"))
                                    .toList())
                            + "."
                    : "dataset is " + ReaderMessages.quote(typed)
                            + ", but that does not name one image or binary table.";
            throw reading.ask(
                    ReadOption.DATASET,
                    cause,
                    Stream.concat(likely.stream().map(FitsHdu::name), names.stream())
                            .distinct()
                            .toList());
        }
        if (filled.size() > 1 || typed != null) {
            reading.guessed(
                    ReadOption.DATASET, likely.get(0).name(), names, "It is the only HDU that looks like a run.");
        }
        return likely;
    }

    /** The tables with the name and the columns of this one, if that has time stamps; or the like images. */
    private static List<FitsHdu> like(FitsHdu model, List<FitsHdu> units) {
        if (model.image() || model.tiled()) {
            return likeImages(model, units);
        }
        if (!model.table() || !stamped(model)) {
            return List.of();
        }
        String layout = layout(model);
        return units.stream()
                .filter(unit -> unit.table() && layout(unit).equals(layout))
                .toList();
    }

    /** The images of the same name, if each has a start of its own. */
    private static List<FitsHdu> likeImages(FitsHdu model, List<FitsHdu> units) {
        List<FitsHdu> images = units.stream()
                .filter(unit -> (unit.image() || unit.tiled()) && stem(unit).equals(stem(model)))
                .toList();
        long starts = images.stream()
                .mapToDouble(FitsHdu::start)
                .filter(Double::isFinite)
                .distinct()
                .count();
        return starts == images.size() && !ArrayNames.series(stem(model)) ? images : List.of();
    }

    private static String stem(FitsHdu unit) {
        return unit.text("EXTNAME").replaceAll("\\d", "");
    }

    private static String layout(FitsHdu table) {
        return stem(table)
                + FitsColumn.all(table).stream()
                        .map(column -> column.name() + (column.scalar() ? "" : column.repeat()))
                        .toList();
    }

    private static boolean stamped(FitsHdu table) {
        return FitsColumn.all(table).stream()
                .anyMatch(column -> FitsTimes.likely(column) && (column.scalar() || column.repeat() == 2));
    }

    private static boolean called(FitsHdu unit, String typed) {
        return typed.equals(Integer.toString(unit.number()))
                || typed.equalsIgnoreCase(unit.text("EXTNAME"))
                || (unit.number() == 0 && typed.equalsIgnoreCase("PRIMARY"));
    }

    private static List<FitsHdu> likely(List<FitsHdu> filled) {
        List<FitsHdu> known = filled.stream()
                .filter(unit -> Psrfits.holds(unit) || FitsTable.singleDish(unit))
                .toList();
        if (!known.isEmpty()) {
            return known;
        }
        // An image may have the coordinates of its axes in a table.
        Set<String> lookUps = filled.stream()
                .flatMap(unit -> Stream.of("PS1_0", "PS2_0", "PS3_0").map(unit::text))
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
        List<FitsHdu> likely =
                ArrayChoice.prefer(filled, unit -> !describesAxes(unit) && !lookUps.contains(unit.text("EXTNAME")));
        double largest = likely.stream().mapToDouble(FitsReader::bytes).max().orElse(0);
        // A long table of single numbers may be a log of the servos, beside a short one of the power.
        boolean logs = likely.stream()
                .filter(unit -> bytes(unit) > largest / 16)
                .allMatch(unit -> unit.table()
                        && !unit.tiled()
                        && !namesPower(unit)
                        && FitsColumn.all(unit).stream().allMatch(FitsColumn::scalar));
        return ArrayChoice.prefer(likely, unit -> bytes(unit) > largest / 16 || (logs && namesPower(unit)));
    }

    private static boolean namesPower(FitsHdu unit) {
        return unit.table()
                && FitsColumn.all(unit).stream()
                        .anyMatch(column -> column.numeric() && ArrayNames.powerOrInput(column.name()));
    }

    private static double bytes(FitsHdu unit) {
        return unit.tiled()
                ? NamedArray.product(FitsImages.shape(unit))
                        * unit.type("ZBITPIX").bytes()
                : (double) unit.dataBytes();
    }

    private static boolean describesAxes(FitsHdu unit) {
        Stream<String> names =
                unit.table() ? FitsColumn.all(unit).stream().map(FitsColumn::name) : Stream.of(unit.text("EXTNAME"));
        return names.allMatch(name -> ArrayNames.marks(name)
                || (!ArrayNames.power(name)
                        && (ArrayNames.time(name) || ArrayNames.frequency(name) || ArrayNames.housekeeping(name))));
    }

    private static InvalidInputException unread(FitsHdu unit) {
        String what = unit.flag("ZTABLE")
                ? "a tile-compressed table, which is not read. Unpack the file with funpack."
                : unit.text("XTENSION").equals("TABLE")
                        ? "an ASCII table, which is not read. Save it as CSV, such as with Astropy: Table.read(NAME, hdu="
                                + unit.number() + ").write(\"run.csv\")."
                        : "neither an image nor a table, but random groups (visibilities) or the like. Save the power as an image or a binary table.";
        return ReaderMessages.broken("HDU " + unit.number() + " of the FITS file is " + what);
    }
}
