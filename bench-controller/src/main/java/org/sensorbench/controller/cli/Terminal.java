package org.sensorbench.controller.cli;

import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.sensorbench.drivers.role.Aborted;
import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.drivers.role.Technician;
import org.sensorbench.reports.json.JsonObject;

/** The three standard streams, and the technician behind them. */
public final class Terminal implements Technician {

    private final BufferedReader in;
    private final PrintWriter out;
    private final PrintWriter err;

    /** A read that an abort left behind. The next question takes it over, or it would swallow that answer. */
    private volatile @Nullable FutureTask<@Nullable String> unanswered;

    public Terminal(InputStream in, PrintWriter out, PrintWriter err) {
        this.in = new BufferedReader(new InputStreamReader(in, Charset.defaultCharset()));
        this.out = out;
        this.err = err;
    }

    /** Users' text without the control characters that a terminal would obey. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }

    /** The launcher says whether standard error is a terminal, which Java cannot tell. */
    static boolean showsProgressInPlace() {
        return Boolean.getBoolean("sensorbench.terminal");
    }

    /** The document of a command that has no run to show. */
    void print(JsonObject document) {
        out.println(document.indented());
    }

    /** A line on standard error, at once, from any thread. */
    void say(String message) {
        err.println(printable(message));
        err.flush();
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    @Override
    public String ask(String request) {
        err.println();
        return answer(request)
                .orElseThrow(() -> new BenchFault("nobody can answer '" + request + "': standard input is closed"));
    }

    /** Empty once standard input has ended. */
    Optional<String> answer(String request) {
        err.print(request + " > ");
        err.flush();
        // A read of standard input ignores interrupts, so it gets a thread that Ctrl-C can leave behind.
        FutureTask<@Nullable String> answer = unanswered;
        if (answer == null) {
            answer = new FutureTask<>(in::readLine);
            var reader = new Thread(answer, "technician");
            reader.setDaemon(true);
            reader.start();
        }
        unanswered = answer;
        try {
            String line = answer.get();
            unanswered = null;
            return Optional.ofNullable(line).map(String::strip);
        } catch (InterruptedException e) {
            throw new Aborted();
        } catch (ExecutionException e) {
            throw new BenchFault("standard input cannot be read", e);
        }
    }
}
