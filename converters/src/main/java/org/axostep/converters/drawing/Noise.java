package org.axostep.converters.drawing;

import java.util.List;
import java.util.stream.DoubleStream;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;

/**
 * The noise model of a drawing of straight edges: each corner is off its true place by a normal error, and the noise is
 * that error's standard deviation. The tidy stage measures it ({@link NoiseEstimates}), the faces stage settles on one
 * of its {@link #levels}, and lift is told which.
 */
public final class Noise {

    /** The length of a main line, as a share of the drawing's size. It turns a noise into an angle where no line is given. */
    public static final double USUAL_LENGTH = 0.4;

    /** In standard deviations, the widest miss that is put down to noise: all but one in 370 stay within it. */
    private static final double REACH = 3;

    /**
     * In radians, 15 degrees: lines farther apart were not meant to be parallel. Tuned on sketches and imprecise
     * drawings.
     */
    private static final double WIDEST = 0.27;

    /** The ratio between levels below {@link Precision#ROUGH}, where few decisions hang on the exact value. */
    private static final double FINE_STEP = 3;

    /** The most noise of a ruled wireframe, as a share of its size. Tuned on imprecise research drawings. */
    private static final double ROUGHEST_RULED = 0.012;

    /** The least noise of a sketch, however steady its lines, as a share of its size. Tuned on pen strokes by people. */
    private static final double FINEST_FREEHAND = 0.004;

    /** The ratio between rougher levels. Tuned on imprecise drawings and sketches. */
    private static final double STEP = 1.6;

    /** The most noise of a sketch, as a share of its size. Tuned on pen strokes by people. */
    private static final double ROUGHEST_FREEHAND = 0.025;

    /** From a CAD export, over whole pixels, to a careless sketch. Tuned on imprecise drawings with no hidden lines. */
    private static final List<Double> COARSE_LEVELS =
            List.of(Precision.EXACT / 2, Precision.ROUGH, 0.0035, 0.009, 0.018);

    private Noise() {}

    /** Whether a noise, as a share of the size, is that of a drawing from CAD, whose coincidences are real. */
    public static boolean isExact(double noise) {
        return noise <= Precision.EXACT;
    }

    /** Whether it is so large that dashes and crossings cannot be taken as drawn. */
    public static boolean isRough(double noise) {
        return noise >= Precision.ROUGH;
    }

    /** How far from a line or plane a point may lie that belongs on it. */
    public static double reach(double noise) {
        return REACH * noise;
    }

    /** The standard deviation, in radians, of the direction of a line of this length. */
    public static double spread(double length, double noise) {
        return Math.min(WIDEST / REACH, Math.sqrt(2) * noise / length);
    }

    /** Whether a line is parallel to a direction to within the noise. */
    public static boolean parallel(Vec2 line, Vec2 direction, double noise) {
        return Math.abs(line.unit().cross(direction.unit())) <= reach(spread(line.length(), noise));
    }

    /** In nats, the cost of taking a line to follow a unit direction, against one at random. Below 0 if it seems to. */
    public static double parallelCost(Vec2 line, Vec2 direction, double noise) {
        double length = line.length();
        return parallelCost(line.cross(direction) / length, spread(length, noise));
    }

    /** The same for a line that is off by an angle, and whose direction has this spread. */
    static double parallelCost(double angle, double spread) {
        return angle * angle / (2 * spread * spread) - Math.log(Math.sqrt(Math.PI / 2) / spread);
    }

    /** The noise of a ruled drawing if only the rounding of its coordinates is to blame, as a share of its size. */
    public static double least(Graph graph, Paper paper) {
        double stated = graph.noise() / paper.size();
        // A larger estimate may come from edges that truly are off parallel, and a coarser grid is the drawing's
        // design.
        double rounding = NoiseEstimates.ofRounding(graph.corners(), Precision.ROUGH * paper.size()) / paper.size();
        return Math.max(Precision.FINEST, Math.max(isExact(stated) ? stated : 0, rounding));
    }

    /** The noise that was measured in a sketch, within the limits that sketches keep to, as a share of its size. */
    public static double ofSketch(Graph graph, Paper paper) {
        return Math.min(ROUGHEST_FREEHAND, Math.max(FINEST_FREEHAND, graph.noise() / paper.size()));
    }

    /** The noises to try for a wireframe, as shares of its size, the finest first. */
    public static List<Double> levels(Graph graph, Paper paper) {
        return graph.freehand()
                ? ladder(ofSketch(graph, paper) / STEP, ROUGHEST_FREEHAND)
                : ladder(least(graph, paper), ROUGHEST_RULED);
    }

    /** Fewer levels, for a search that is too costly to try them all. None is far below the measured noise. */
    public static List<Double> coarseLevels(Graph graph, Paper paper) {
        double measured = Math.min(graph.noise() / paper.size(), ROUGHEST_FREEHAND);
        return COARSE_LEVELS.stream().filter(level -> reach(level) >= measured).toList();
    }

    private static List<Double> ladder(double from, double to) {
        return DoubleStream.iterate(from, noise -> noise <= to, noise -> noise * (isRough(noise) ? STEP : FINE_STEP))
                .boxed()
                .toList();
    }
}
