package org.axostep.converters.faces.visible.front;

import java.util.List;

/** What a line shows, for someone who walks along it. */
public enum Label {
    /** The faces on both sides meet in a ridge. */
    CONVEX,
    /** The faces on both sides meet in a valley. */
    CONCAVE,
    /** The face on the left ends here, in front of what is on the right. */
    LEFT,
    /** The face on the right ends here, in front of what is on the left. */
    RIGHT;

    static final List<Label> ALL = List.of(values());

    Label reversed() {
        return this == LEFT ? RIGHT : this == RIGHT ? LEFT : this;
    }

    public boolean onLeftFace() {
        return this != RIGHT;
    }

    boolean onRightFace() {
        return this != LEFT;
    }

    boolean joins() {
        return this == CONVEX || this == CONCAVE;
    }

    /** The label of a side, from the labels of the pieces. */
    static Label of(int side, List<Label> labels) {
        return side % 2 == 0 ? labels.get(side / 2) : labels.get(side / 2).reversed();
    }
}
