package org.allanplanner.engine.format.internal;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.allanplanner.engine.InvalidInputException;
import org.allanplanner.engine.format.ReadOption;
import org.allanplanner.engine.units.Quantity;

/** Checks the typed value of each read option, and brings it to one spelling. */
public final class OptionTexts {
    private static final int LONGEST_SIDECAR = 65_536;
    private static final Map<String, String> DELIMITERS =
            Map.of(",", "comma", ";", "semicolon", "\t", "tab", "\\t", "tab", " ", "space", "whitespace", "space");
    private static final Map<String, String> ALIASES = Map.ofEntries(
            Map.entry(".", "point"),
            Map.entry("dot", "point"),
            Map.entry(",", "comma"),
            Map.entry("µs", "us"),
            Map.entry("unix", "s"),
            Map.entry("jd", "d"),
            Map.entry("mjd", "d"),
            Map.entry("float", "float32"),
            Map.entry("double", "float64"),
            Map.entry("little-endian", "little"),
            Map.entry("big-endian", "big"));

    private OptionTexts() {}

    /** The standard spelling of an option's value. */
    public static String canonical(ReadOption option, String text) {
        return switch (option) {
            case DUMP_TIME, EXPOSURE -> time(option, text);
            case CHANNEL_SPACING -> spacing(text);
            case DB_PER_COUNT -> dbPerCount(text);
            case RAW_CHANNELS -> whole(option, text, 1, Integer.MAX_VALUE);
            case HEADER_ROW -> whole(option, text, 0, Integer.MAX_VALUE);
            case RAW_OFFSET -> whole(option, text, 0, 1L << 50);
            case DELIMITER -> delimiter(text);
            case ENCODING -> encoding(text);

            case SIDECAR -> sidecar(text);
            default -> option.choices().isEmpty() ? text.strip() : choice(option, text, option.choices());
        };
    }

    /** The items of a text with commas between them. */
    public static List<String> list(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Whether a name fits a pattern in which * stands for any text, in any letter case. */
    public static boolean matches(String pattern, String written) {
        String name = written.toLowerCase(Locale.ROOT);
        String[] parts = pattern.toLowerCase(Locale.ROOT).split("\\*", -1);
        if (parts.length == 1) {
            return name.equals(parts[0]);
        }
        int at = name.startsWith(parts[0]) ? parts[0].length() : -1;
        for (int part = 1; part < parts.length - 1 && at >= 0; part++) {
            int found = name.indexOf(parts[part], at);
            at = found < 0 ? -1 : found + parts[part].length();
        }
        return at >= 0 && name.substring(at).endsWith(parts[parts.length - 1]);
    }

    /** The pairs of a text like {@code FDNUM=0,CAL=F}. */
    public static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String item : list(text)) {
            int sign = item.indexOf('=');
            if (sign <= 0) {
                throw refuse(ReadOption.SELECT, item, "it must be KEY=VALUE, like PLNUM=0");
            }
            String key = item.substring(0, sign).strip().toUpperCase(Locale.ROOT);
            String value = item.substring(sign + 1).strip();
            if (!value.equals(pairs.computeIfAbsent(key, absent -> value))) {
                throw refuse(ReadOption.SELECT, text, "series are never mixed: give one value for each key");
            }
        }
        return pairs;
    }

    private static String time(ReadOption option, String text) {
        double seconds = Quantity.TIME.parse(option.field(), text);
        if (!TimeGrid.plausible(seconds)) {
            throw refuse(option, text, "it must be from 1e-12 s to 1e9 s. Write it like 0.5 s");
        }
        return ReaderMessages.number(seconds);
    }

    private static String spacing(String text) {
        double hertz = Quantity.FREQUENCY.parse(ReadOption.CHANNEL_SPACING.field(), text);
        if (hertz < 1e-6 || hertz > 1e15) {
            throw refuse(ReadOption.CHANNEL_SPACING, text, "it must be from 1e-6 Hz to 1e15 Hz. Write it like 61 kHz");
        }
        return ReaderMessages.number(hertz);
    }

    private static String dbPerCount(String text) {
        double decibels = Quantity.NUMBER.parse(ReadOption.DB_PER_COUNT.field(), text);
        if (Math.abs(decibels) > 100) {
            throw refuse(ReadOption.DB_PER_COUNT, text, "it must be from -100 to 100. Give 1 for data in dB");
        }
        return ReaderMessages.number(decibels);
    }

    private static String whole(ReadOption option, String text, long least, long most) {
        double value = Quantity.NUMBER.parse(option.field(), text);
        if (value != Math.rint(value) || value < (double) least || value > (double) most) {
            throw refuse(option, text, "it must be a whole number from " + least + " to " + most);
        }
        return Long.toString((long) value);
    }

    private static String delimiter(String text) {
        String typed = (text.isBlank() ? text : text.strip()).toLowerCase(Locale.ROOT);
        String name = DELIMITERS.getOrDefault(typed, typed);
        if (!DELIMITERS.containsValue(name) && !name.matches("[\\p{Punct}&&[^\".+-]]")) {
            throw refuse(ReadOption.DELIMITER, text, "it must be comma, semicolon, tab, space or one sign, like |");
        }
        return name;
    }

    private static String encoding(String text) {
        try {
            return Charset.forName(text.strip()).name();
        } catch (IllegalArgumentException e) {
            throw refuse(ReadOption.ENCODING, text, "it must name a character set, like UTF-8 or windows-1252");
        }
    }

    private static String sidecar(String text) {
        if (text.length() > LONGEST_SIDECAR) {
            throw refuse(ReadOption.SIDECAR, text, "it may have " + LONGEST_SIDECAR + " characters at most");
        }
        return text;
    }

    private static String choice(ReadOption option, String text, List<String> choices) {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        String name = ALIASES.getOrDefault(typed, typed);
        if (!choices.contains(name)) {
            throw refuse(option, text, "it must be one of " + String.join(", ", choices));
        }
        return name;
    }

    private static InvalidInputException refuse(ReadOption option, String text, String reason) {
        return new InvalidInputException(
                option.field(), option.field() + " is " + ReaderMessages.quote(text) + ", but " + reason + ".");
    }
}
