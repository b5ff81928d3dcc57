package org.allanplanner.app.cli;

import picocli.CommandLine.Command;

@Command(name = "analyse", hidden = true)
final class AnalyseCommand {}
