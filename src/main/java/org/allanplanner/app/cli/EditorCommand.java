package org.allanplanner.app.cli;

import picocli.CommandLine.Command;

@Command(name = "editor", hidden = true)
final class EditorCommand {}
