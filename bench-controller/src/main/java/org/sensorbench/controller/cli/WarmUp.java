package org.sensorbench.controller.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** Does what users do most, so that the build can note which classes that loads, and archive them. */
final class WarmUp {
    private WarmUp() {}

    /** Takes a short plan, and a new folder to work in. */
    public static void main(String[] args) {
        var out = new PrintWriter(System.out, true, Charset.defaultCharset());
        var terminal = new Terminal(System.in, out, out);
        String set = Path.of(args[1], "set").toString();
        Main.run(terminal, "run", args[0], "--data", args[1], "--export-emva", set);
        Main.run(terminal, "analyze", set);
        Main.main(new String[] {"analyze", set, "--json"});
    }
}
