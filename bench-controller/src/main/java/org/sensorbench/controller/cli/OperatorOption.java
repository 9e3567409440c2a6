package org.sensorbench.controller.cli;

import picocli.CommandLine.Option;

/** Whose measurement this is. */
final class OperatorOption {
    @Option(names = "--operator", paramLabel = "NAME", description = "Who measures (default: the user's login).")
    private String name = System.getProperty("user.name", "unknown");

    String name() {
        return name;
    }
}
