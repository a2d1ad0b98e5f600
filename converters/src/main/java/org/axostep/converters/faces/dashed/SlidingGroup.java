package org.axostep.converters.faces.dashed;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.faces.dashed.LineNet.Rim;
import org.axostep.converters.faces.dashed.LineNet.Segment;
import org.axostep.converters.faces.dashed.Skeleton.PlacedRim;
import org.axostep.converters.kernel.build.Patch;

/** A group at its depth 0, the surfaces that it suggests there, and the depths that it has been given. */
final class SlidingGroup {
    final List<Integer> anchors = new ArrayList<>();
    final List<Segment> segments = new ArrayList<>();
    final List<Rim> rims = new ArrayList<>();
    List<PlacedRim> placedRims = List.of();
    List<Patch> planes = List.of();
    List<SlidingGroup> neighbours = List.of();
    List<Double> depths = List.of();
}
