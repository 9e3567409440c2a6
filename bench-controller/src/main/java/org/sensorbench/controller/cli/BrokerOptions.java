package org.sensorbench.controller.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sensorbench.controller.mqtt.Broker;
import org.sensorbench.controller.mqtt.Certificates;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.input.Place;
import org.sensorbench.model.input.TextFile;
import picocli.CommandLine.Option;

/** How to reach a line's MQTT broker. No option takes the password itself, which would show in the list of processes. */
final class BrokerOptions {
    private static final String PASSWORD_VARIABLE = "SENSORBENCH_BROKER_PASSWORD";
    private static final String USUAL_PREFIX = "sensorbench";

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "The line's MQTT broker: mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS.")
    private @Nullable String url;

    @Option(
            names = "--broker-ca",
            paramLabel = "FILE",
            description = "The PEM certificate of the authority that signed the broker's.")
    private @Nullable Path authority;

    @Option(
            names = "--broker-cert",
            paramLabel = "FILE",
            description = "This client's PEM certificate, if the broker asks for one.")
    private @Nullable Path certificate;

    @Option(
            names = "--broker-key",
            paramLabel = "FILE",
            description = "Its private key, unless that is in the same file.")
    private @Nullable Path key;

    @Option(
            names = "--broker-user",
            paramLabel = "NAME",
            description = "Log in with this name, and the password in " + PASSWORD_VARIABLE + ".")
    private @Nullable String user;

    @Option(
            names = "--broker-password-file",
            paramLabel = "FILE",
            description = "Take the password from this file's first line instead.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            description = "What the line's topics start with (default: " + USUAL_PREFIX + ").")
    private @Nullable String prefix;

    /** True if any of these options is. */
    boolean given() {
        return Stream.of(url, authority, certificate, key, user, passwordFile, prefix)
                .anyMatch(Objects::nonNull);
    }

    Broker broker(Terminal terminal) {
        if (url == null) {
            throw new InputException("--broker is missing: name the line's broker, such as mqtt://localhost:1883");
        }
        var broker = new Broker(
                url,
                new Certificates(authority, certificate, key),
                user,
                password(),
                prefix == null ? USUAL_PREFIX : prefix);
        if (broker.exposesPassword()) {
            terminal.say("The password goes to " + broker + " unencrypted; mqtts:// protects it.");
        }
        return broker;
    }

    private @Nullable String password() {
        if (user == null || user.isBlank()) {
            if (user != null || passwordFile != null) {
                throw new InputException("--broker-user: a login needs a name");
            }
            return null;
        }
        if (passwordFile == null) {
            return System.getenv(PASSWORD_VARIABLE);
        }
        Path file = passwordFile;
        return TextFile.read(file)
                .text()
                .lines()
                .findFirst()
                .orElseThrow(() -> Place.of(file).mistake("is empty"));
    }
}
