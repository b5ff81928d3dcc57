package org.allanplanner.app.cli;

import picocli.CommandLine.Command;

@Command(name = "catalogue", hidden = true)
final class CatalogueCommand {}
