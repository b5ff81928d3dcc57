package org.allanplanner.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import org.allanplanner.engine.internal.Json;
import org.allanplanner.testing.Data;
import org.allanplanner.testing.Reply;
import org.allanplanner.testing.TestServer;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar reads each kind of file that needs a library. The unit tests would not miss one that only they have. */
class PackagedReadersIT {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inputs/kinds/netcdf3.nc          | xz    |                        | 200 | 8
            inputs/kinds/netcdf3.nc          | bzip2 |                        | 200 | 8
            inputs/kinds/one-csv.zip         |       |                        | 200 | 8
            inputs/kinds/xlsx-iso-dates.xlsx |       |                        | 200 | 1
            inputs/kinds/ecsv-db-array.ecsv  |       |                        | 200 | 16
            inputs/kinds/matlab-v5.mat       |       |                        | 200 | 8
            formats/filters.h5               |       | dataset=lz4            | 12  | 5
            formats/filters.h5               |       | dataset=bitshuffle_lz4 | 12  | 5
            formats/filters.h5               |       | dataset=lzf            | 12  | 5
            formats/tiles.fits               |       | dataset=RICE16         | 12  | 5
            formats/tiles.fits               |       | dataset=HCOMPRESS      | 12  | 5
            """)
    void readsARun(String name, String packing, String options, int dumps, int channels) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out =
                packing == null ? bytes : new CompressorStreamFactory().createCompressorOutputStream(packing, bytes)) {
            Files.copy(Data.resource(name), out);
        }
        Reply reply = new Api(TestServer.shared())
                .post(
                        "/api/v1/analysis?pictures=false" + (options == null ? "" : "&" + options),
                        BodyPublishers.ofByteArray(bytes.toByteArray()));

        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        assertThat(reply.json().at("/run/dumps").asInt()).isEqualTo(dumps);
        assertThat(reply.json().at("/run/channels").asInt()).isEqualTo(channels);
    }

    @Test
    void readsToml() throws IOException, InterruptedException {
        String file = Data.resource("inputs/plans/toml-array-of-tables.toml").toString();
        Process plan = new ProcessBuilder(TestServer.command("plan", file, "--json")).start();
        String printed = new String(plan.getInputStream().readAllBytes(), UTF_8);

        assertThat(plan.waitFor())
                .as(new String(plan.getErrorStream().readAllBytes(), UTF_8))
                .isZero();
        JsonNode plans = Json.parse(printed);
        assertThat(plans)
                .hasSize(2)
                .allMatch(each -> each.path("phase_length_s").asDouble() > 0);
    }
}
