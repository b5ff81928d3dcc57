package org.allanplanner.app.cli;

import picocli.CommandLine.Command;

@Command(name = "simulate", hidden = true)
final class SimulateCommand {}
