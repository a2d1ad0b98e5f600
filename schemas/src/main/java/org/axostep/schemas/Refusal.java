package org.axostep.schemas;

import java.util.List;

/** Thrown in a stage when the input can give no result. It is a verdict on the input, so it is never retried. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    /** Refuses for at least one problem, the main cause first. */
    public Refusal(List<Problem> problems) {
        super(problems.get(0).message(), null, false, false);
        this.problems = List.copyOf(problems);
    }

    public Refusal(Problem problem) {
        this(List.of(problem));
    }

    public Refusal(ProblemCode code, String message) {
        this(Problem.of(code, message));
    }

    public List<Problem> problems() {
        return problems;
    }
}
