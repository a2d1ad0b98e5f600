package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job that gives no solid, for the write stage.
 *
 * @param problems the causes, the main one first
 * @param drawing the drawing, strokes, graph or loops that were refused, to mark the problems on
 */
public record Rejection(List<Problem> problems, @Nullable Body drawing) implements Body {
    public Rejection {
        problems = List.copyOf(problems);
    }
}
