package org.allanplanner.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.allanplanner.app.report.HtmlReport;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.analysis.internal.FileAnalysis;
import org.allanplanner.engine.internal.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say in which form {@code analyse} and {@code compare} print their result, and where they save it. */
final class OutputFlags {
    /** The exit status when a requirement is missed or not measurable. */
    static final int NOT_MET = 3;

    private static final int TELLING_BYTES = 512;

    /** A result in each of its forms. */
    record Forms(Supplier<String> text, Supplier<JsonNode> json, UnaryOperator<String> csv, Supplier<String> html) {}

    @Option(names = "--json", order = 1, description = "Prints the result as JSON.")
    private boolean json;

    @Option(
            names = "--csv",
            order = 2,
            paramLabel = "TABLE",
            description = "Prints one of the tables named below as CSV.")
    private @Nullable String table;

    @Option(
            names = "--export",
            order = 2,
            paramLabel = "html",
            description = "Prints the report, as one page with its charts.")
    private @Nullable String export;

    @Option(
            names = {"-o", "--output"},
            order = 3,
            paramLabel = "FILE",
            description = "Also saves the JSON, or the report if the name ends in .html.")
    private @Nullable Path output;

    /** Refuses before the work what would otherwise fail after it. Only a file of the same kind is replaced. */
    void check(String kind, List<String> tables) {
        if (Stream.of(json, table != null, export != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new InvalidInputException(
                    "export", "Only one of --json, --csv and --export can be printed. Keep one, and save with -o.");
        }
        if (table != null && !tables.contains(table.replace('-', '_'))) {
            throw new InvalidInputException(
                    "csv", "csv is \"" + table + "\", but it must be one of " + String.join(", ", tables) + ".");
        }
        if (export != null && !export.equalsIgnoreCase("html")) {
            throw new InvalidInputException("export", "export is \"" + export + "\", but it must be html.");
        }
        if (output == null) {
            return;
        }
        Path folder = output.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(output)) {
            throw new InvalidInputException(
                    "output", "output is " + output + ", but it must be a file in a folder that exists.");
        }
        if (output.toFile().length() > 0 && !kindOf(output).equals(savesReport() ? "report" : kind)) {
            throw new InvalidInputException(
                    "output",
                    "output is " + output + ", but that file exists and is no saved "
                            + (savesReport() ? "report" : kind) + ". Choose another name.");
        }
    }

    void deliver(Forms result, PrintWriter out) {
        if (output != null) {
            OutputFile.write(
                    output,
                    savesReport()
                            ? result.html().get()
                            : Json.writeIndented(result.json().get()) + "\n");
        }
        if (json) {
            out.println(Json.writeIndented(result.json().get()));
        } else if (table != null) {
            out.print(result.csv().apply(table));
        } else {
            out.print(
                    export == null || savesReport()
                            ? result.text().get()
                            : result.html().get());
        }
        out.flush();
    }

    private boolean savesReport() {
        return String.valueOf(output).matches("(?is).*\\.html?");
    }

    private static String kindOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            // Without its zeros, the UTF-16 of Windows PowerShell reads like any other text.
            String start = new String(in.readNBytes(TELLING_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
            if (start.contains(HtmlReport.MARK)) {
                return "report";
            }
            return start.contains("\"comparison\"") ? "comparison" : FileAnalysis.isSaved(file) ? "analysis" : "";
        } catch (IOException e) {
            return "";
        }
    }
}
