package org.allanplanner.engine.format.internal.rtlpower;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.format.internal.ReaderMessages;
import org.allanplanner.engine.format.internal.Reading;
import org.allanplanner.engine.format.internal.Recording;
import org.allanplanner.engine.format.internal.Spool;
import org.allanplanner.engine.internal.Words;
import org.allanplanner.engine.units.Quantity;

/** Joins the hops of each sweep of the rtl_power family into one dump, with the channels in order of frequency. */
final class SweepJoiner {
    /** So many sweeps are searched for tunings, in case the first is incomplete. */
    private static final int SURVEYED_SWEEPS = 3;

    private static final int MOST_HOPS = 100_000;
    private static final double FEWEST_COARSE_SECONDS = 30;
    private static final double ABSURD_DECIBELS = 200;

    /** What is known of the program that wrote a file. */
    enum Writer {
        /** It may be rtl_power, which prints the last bin of each hop twice. */
        RTL_POWER,
        /** It says that it writes linear power. */
        LINEAR,
        OTHER
    }

    /** One tuning: its turn within a sweep, and its channels within a dump. */
    private static final class Tuning {
        int turn;
        int firstChannel;
        int bins;
        int seen;
    }

    private final Reading reading;
    private final Writer writer;
    private final Map<Double, Tuning> tunings = new TreeMap<>();
    private final DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics exposures = new DoubleSummaryStatistics();
    private boolean coarseExposures = true;
    private boolean lastBinTwice;
    private double stepHz;
    private int channels;

    private SweepJoiner(Reading reading, Writer writer) {
        this.reading = reading;
        this.writer = writer;
        this.lastBinTwice = writer == Writer.RTL_POWER;
    }

    static Recording read(SweepHop.Opener opener, Reading reading, Writer writer) throws IOException {
        SweepJoiner sweeps = new SweepJoiner(reading, writer);
        try (SweepHop.Stream hops = opener.open(reading.progress().part(0, 0))) {
            sweeps.survey(hops);
        }
        sweeps.arrange();
        try (SweepHop.Stream hops = opener.open(reading.progress())) {
            return sweeps.describe(sweeps.join(hops));
        }
    }

    private void survey(SweepHop.Stream hops) throws IOException {
        long bins = 0;
        for (SweepHop hop = hops.next(); hop != null; hop = hops.next()) {
            double[] values = hop.values();
            Tuning tuning = tunings.computeIfAbsent(hop.lowHz(), low -> new Tuning());
            if (tuning.seen++ == 0) {
                tuning.turn = tunings.size() - 1;
                tuning.bins = values.length;
                bins += values.length;
                reading.checkShape(0, bins - tunings.size());
                stepHz = tunings.size() == 1 ? hop.stepHz() : stepHz;
            }
            if (tunings.size() > MOST_HOPS) {
                throw ReaderMessages.broken(
                        "The file has more than " + MOST_HOPS + " different tunings, so it is no sweep"
                                + " that repeats. Record a fixed range of frequencies.");
            }
            if (tuning.seen > SURVEYED_SWEEPS) {
                break;
            }
            int last = values.length - 1;
            lastBinTwice &=
                    values.length != tuning.bins || (last > 0 && Double.compare(values[last], values[last - 1]) == 0);
            Arrays.stream(values).filter(Double::isFinite).forEach(levels);
        }
        if (tunings.isEmpty()) {
            throw ReaderMessages.broken(
                    "The file holds no complete spectrum. Check that it is the right one, and complete.");
        }
    }

    /** A sweep starts at its lowest frequency, even if the file does not. */
    private void arrange() {
        int firstTurn = tunings.values().iterator().next().turn;
        for (Tuning tuning : tunings.values()) {
            tuning.turn = Math.floorMod(tuning.turn - firstTurn, tunings.size());
            tuning.firstChannel = channels;
            channels += kept(tuning);
        }
        reading.checkShape(0, channels);
    }

    private int kept(Tuning tuning) {
        return lastBinTwice ? tuning.bins - 1 : tuning.bins;
    }

    private Recording join(SweepHop.Stream hops) throws IOException {
        Spool spool = reading.spool();
        DoubleStream.Builder stamps = DoubleStream.builder();
        double[] dump = new double[channels];
        int dumps = 0;
        int turn = Integer.MAX_VALUE;
        long taken = 0;
        boolean cut = false;
        for (SweepHop hop = hops.next(); hop != null; hop = hops.next()) {
            Tuning tuning = tunings.get(hop.lowHz());
            if (tuning == null || tuning.bins != hop.values().length) {
                cut = true;
                refuseUnlessLast(hop, tuning != null && hop.values().length < tuning.bins && hops.next() == null);
                break;
            }
            if (tuning.turn <= turn) {
                spool.add(dump, 0, dumps == 0 ? 0 : channels);
                reading.checkShape(++dumps, channels);
                checkRepeats(hop, dumps, taken);
                Arrays.fill(dump, Double.NaN);
                stamps.add(tuning.turn == 0 ? hop.time() : Double.NaN);
            }
            System.arraycopy(hop.values(), 0, dump, tuning.firstChannel, kept(tuning));
            exposures.accept(hop.exposureS());
            coarseExposures &= hop.exposureS() == Math.rint(hop.exposureS());
            turn = tuning.turn;
            taken += kept(tuning);
        }
        boolean incomplete = dumps > 1 && turn < tunings.size() - 1;
        spool.add(dump, 0, channels);
        dumps -= incomplete ? 1 : 0;
        if (incomplete || cut) {
            reading.warn("cut_short", "The last sweep is incomplete, as when a scan is stopped, and is left out.");
        }
        return new Recording(spool.rows(dumps, channels))
                .stamps(stamps.build().limit(dumps).toArray());
    }

    private static void refuseUnlessLast(SweepHop hop, boolean last) {
        if (!last) {
            throw ReaderMessages.broken("The spectrum at " + hop.place() + " has " + hop.values().length + " bins from "
                    + ReaderMessages.number(hop.lowHz()) + " Hz, unlike those before it. The settings changed, or it is"
                    + " damaged. Split the file there, or delete that spectrum.");
        }
    }

    private void checkRepeats(SweepHop hop, int dumps, long taken) {
        if ((dumps - 3L) * channels > 2 * taken) {
            throw ReaderMessages.broken("By " + hop.place() + ", most sweeps lack most of their " + tunings.size()
                    + " tunings. The file must hold one scan that repeats, in the order of recording; split it.");
        }
    }

    private Recording describe(Recording recording) {
        if (tunings.size() > 1) {
            reading.found("Sweep", Words.count(tunings.size(), "hop") + ", joined into one dump");
        }
        if (lastBinTwice) {
            reading.found("Last bin", "printed twice in each line, and read once");
        }
        recording
                .channelSpacing(stepHz)
                .firstFrequency(tunings.keySet().iterator().next())
                .hops(tunings.size())
                .declaredPower();
        // Times in whole seconds tell the length of a hop only on average, over enough seconds.
        if (!coarseExposures || exposures.getSum() >= FEWEST_COARSE_SECONDS) {
            recording.exposure(exposures.getAverage());
        }
        if (writer == Writer.LINEAR) {
            return recording.decibels(0, "The file says that its values are linear.");
        }
        // These programs can write linear power, and some label it dB all the same.
        boolean linear = levels.getCount() > 0
                && levels.getMin() >= 0
                && (levels.getMax() < 1 || levels.getMax() > ABSURD_DECIBELS);
        if (linear && !reading.options().has(ReadOption.DB_PER_COUNT)) {
            reading.warn(
                    "read_as_linear",
                    "This format is usually in dB, but values from " + Quantity.NUMBER.format(levels.getMin()) + " to "
                            + Quantity.NUMBER.format(levels.getMax()) + " look like linear power, and are read so. If"
                            + " they are dB, set " + ReaderMessages.name(ReadOption.DB_PER_COUNT) + " to 1.");
        }
        return recording.decibels(
                linear ? 0 : 1, linear ? "The values are implausible as dB." : "This format is in dB.");
    }
}
