package org.allanplanner.engine.format.internal.opening;

import static org.assertj.core.api.Assertions.assertThat;

import org.allanplanner.engine.format.ReadOption;
import org.junit.jupiter.api.Test;

class ReadersTest {
    @Test
    void theFormatOptionOffersExactlyWhatCanBeRead() {
        assertThat(ReadOption.FORMAT.choices()).containsExactlyInAnyOrderElementsOf(Readers.formats());
    }
}
