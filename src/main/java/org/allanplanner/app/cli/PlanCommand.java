package org.allanplanner.app.cli;

import picocli.CommandLine.Command;

@Command(name = "plan", hidden = true)
final class PlanCommand {}
