package org.sensorbench.controller.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whose measurement of which part this is. */
final class PartOptions {
    @Option(names = "--serial", paramLabel = "TEXT", description = "The part's serial number.")
    private @Nullable String serial;

    @Mixin
    private OperatorOption operator = new OperatorOption();

    @Nullable
    String serial() {
        return serial;
    }

    String operator() {
        return operator.name();
    }
}
