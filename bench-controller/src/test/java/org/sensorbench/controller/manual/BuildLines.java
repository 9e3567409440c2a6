package org.sensorbench.controller.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lines that start a build, which a test inside one cannot run. What they name must exist. */
final class BuildLines {
    private static final Set<String> OF_MAVEN = Set.of(
            "test",
            "package",
            "verify",
            "install",
            "-q",
            "-pl",
            "-am",
            "-Dquick",
            "-Pslow",
            "-DskipTests",
            "-Dsurefire.failIfNoSpecifiedTests=false");

    private BuildLines() {}

    static void checkMaven(List<String> arguments) throws IOException {
        String module = arguments.contains("-pl") ? arguments.get(arguments.indexOf("-pl") + 1) : "";
        assertThat(Page.PROJECT.resolve(module).resolve("pom.xml")).exists();
        for (String argument : arguments) {
            if (argument.startsWith("-Dtest=")) {
                String[] test = (argument.substring("-Dtest=".length()) + "#").split("#", -1);
                assertThat(tests(module, test[0] + ".java")).as(argument).anyMatch(text -> text.contains(test[1]));
                if (arguments.contains("-am") && !module.equals("sensor-model")) {
                    assertThat(arguments).contains("-Dsurefire.failIfNoSpecifiedTests=false");
                }
            } else if (!OF_MAVEN.contains(argument) && !argument.equals(module)) {
                assertThat(argument).startsWith("-D");
                String read = "(\"" + argument.substring(2).split("=", -1)[0] + "\"";
                assertThat(tests(module, "").stream().anyMatch(text -> text.contains(read)))
                        .as("a test reads %s", argument)
                        .isTrue();
            }
        }
    }

    static void checkBenchmarks(List<String> names) throws IOException {
        for (String name : names) {
            assertThat(tests("bench-controller", name + "Benchmark.java"))
                    .as(name)
                    .hasSize(1);
        }
    }

    /** The texts of a module's test sources of that name, or of all for an empty one. */
    private static List<String> tests(String module, String name) throws IOException {
        var texts = new ArrayList<String>();
        try (Stream<Path> files = Files.walk(Page.PROJECT.resolve(module).resolve("src/test/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (name.isEmpty() || file.getFileName().toString().equalsIgnoreCase(name)) {
                    texts.add(Files.readString(file));
                }
            }
        }
        return texts;
    }
}
