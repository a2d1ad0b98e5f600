package org.axostep.benchmarks.accuracy;

import java.util.List;
import java.util.function.IntFunction;

/**
 * A kind of input, how many cases of it are tried, and its target.
 *
 * @param trial makes the case of a seed
 * @param leastRight the fewest cases that must be right
 * @param leastFound the fewest that must be right or listed
 * @param mostSilent the most that may be converted and wrong. None of those may be sure
 */
record InputKind(String name, IntFunction<Trial> trial, int cases, int leastRight, int leastFound, int mostSilent) {
    /** The targets are the measured counts, less a case or two where a search decides. */
    static final List<InputKind> ALL = List.of(
            new InputKind("oblique", FlatTrials::oblique, 60, 44, 60, 0),
            new InputKind("isometric", FlatTrials::isometric, 100, 89, 100, 0),
            new InputKind("trimetric", FlatTrials::trimetric, 100, 87, 100, 0),
            new InputKind("coincident", FlatTrials::coincident, 60, 55, 59, 0),
            new InputKind("visible", FlatTrials::visible, 60, 48, 48, 8),
            new InputKind("strokes", FlatTrials::strokes, 60, 49, 51, 5),
            new InputKind("rounded", RoundTrials::rounded, 60, 58, 58, 0),
            new InputKind("turned", RoundTrials::turned, 60, 59, 59, 0),
            new InputKind("outlines", RoundTrials::outline, 40, 37, 37, 0),
            new InputKind("multiview", RoundTrials::flatViews, 48, 47, 47, 0),
            new InputKind("prints", RoundTrials::print, 48, 46, 46, 0),
            new InputKind("plots", RoundTrials::plot, 48, 46, 46, 0),
            new InputKind("flat-meshes", FlatTrials::mesh, 60, 60, 60, 0),
            new InputKind("round-meshes", RoundTrials::mesh, 60, 60, 60, 0),
            new InputKind("flat-step", FlatTrials::step, 30, 30, 30, 0),
            new InputKind("round-step", RoundTrials::step, 30, 30, 30, 0),
            new InputKind("sections", SectionTrials::section, 40, 40, 40, 0),
            new InputKind("assemblies", AssemblyTrials::fit, 40, 40, 40, 0));
}
