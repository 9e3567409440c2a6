package org.sensorbench.controller.console;

import io.javalin.http.HttpStatus;

/** A request that is sound, and cannot be granted. Its message is for the user. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatus status;

    Refusal(HttpStatus status, String message) {
        super(message);
        this.status = status;
    }

    HttpStatus status() {
        return status;
    }
}
