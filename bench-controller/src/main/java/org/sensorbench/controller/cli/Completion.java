package org.sensorbench.controller.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh, for the build to put into the archive. */
final class Completion {
    private Completion() {}

    /** Takes the file to write. */
    public static void main(String[] args) throws IOException {
        var nowhere = new PrintWriter(Writer.nullWriter());
        var terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere);
        Files.writeString(Path.of(args[0]), AutoComplete.bash("sensorbench", Main.parser(Main.commands(terminal))));
    }
}
