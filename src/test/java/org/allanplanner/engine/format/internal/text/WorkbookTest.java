package org.allanplanner.engine.format.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.LimitExceededException;
import org.allanplanner.engine.Progress;
import org.allanplanner.engine.format.ReadLimits;
import org.allanplanner.engine.format.ReadOptions;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    /** A sheet of notes, and then the known run on each named sheet, away from the corner. */
    static byte[] workbook(int top, int left, String timeFormat, String... sheets) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Simulated");
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(top, left, "Time");
                for (int dump = 0; dump < Known.DUMPS; dump++) {
                    sheet.value(top + 1 + dump, left, Known.START.plusNanos(dump * 500_000_000L));
                    sheet.style(top + 1 + dump, left).format(timeFormat).set();
                    for (int channel = 0; channel < Known.CHANNELS; channel++) {
                        sheet.value(top, left + 1 + channel, "Channel\n" + channel);
                        sheet.value(top + 1 + dump, left + 1 + channel, Known.value(dump, channel));
                    }
                }
            }
        }
        return out.toByteArray();
    }

    @Property(tries = 12, seed = "5")
    void readsATableAnywhereOnASheet(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String format =
                List.of("yyyy-mm-dd hh:mm:ss", "mm:ss.0", "General", "0.00000").get(random.nextInt(4));
        Opened run = Opened.of(workbook(random.nextInt(5), random.nextInt(4), format, "Run"), "");
        assertThat(run.slots()).isEqualTo(Known.values(Known.CHANNELS));
        assertThat(run.info().dumpTime()).isCloseTo(Known.STEP_S, withinPercentage(0.01));
    }

    @Test
    void asksWhichOfSeveralTables() throws IOException {
        byte[] bytes = workbook(0, 0, "hh:mm:ss", "Hot", "Cold");
        assertThatThrownBy(() -> Opened.of(bytes, "")).hasMessageContaining("(--sheet): one of Hot, Cold");
        assertThat(Opened.of(bytes, "sheet=cold").info().dumps()).isEqualTo(Known.DUMPS);
    }

    @Test
    void refusesAWorkbookThatIsCutShortOrUnpacksTooFar() throws IOException {
        byte[] bytes = workbook(0, 0, "hh:mm:ss", "Run");
        assertThatThrownBy(() -> Opened.of(Arrays.copyOf(bytes, bytes.length - 200), ""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cut short");
        ReadLimits small = ReadLimits.defaults().withUnpackedBytes(bytes.length);
        assertThatThrownBy(() -> Opened.of(bytes, ReadOptions.defaults(), small, Progress.NONE))
                .isInstanceOf(LimitExceededException.class);
    }
}
