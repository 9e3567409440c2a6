package org.sensorbench.controller.station;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Does one job at a time on another thread, while the caller goes on to fetch the next one's frame. */
final class Overlap implements AutoCloseable {
    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private CompletableFuture<?> running = CompletableFuture.completedFuture(null);

    /** Waits for the job before, and throws what that threw. */
    void start(Runnable job) {
        finish();
        running = CompletableFuture.runAsync(job, worker);
    }

    @Override
    public void close() {
        try {
            finish();
        } finally {
            worker.shutdown();
        }
    }

    private void finish() {
        CompletableFuture<?> last = running;
        running = CompletableFuture.completedFuture(null);
        try {
            last.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
