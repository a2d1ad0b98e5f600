package org.axostep.converters.write.step;

import java.util.List;

/** Writes the shells of one model. No two shells share an instance. */
interface ShellWriter {
    /** Writes a CLOSED_SHELL of these faces, turned over if {@code reversed}, and gives its number. */
    int shell(List<Integer> faces, boolean reversed);

    /** How far apart, in millimetres, things that meet may lie in the shells written so far. */
    double gap();
}
