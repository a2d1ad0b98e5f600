package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * Two parts that are nearer than the clearance.
 *
 * @param a one part's name
 * @param b the other's
 * @param state how they stand to each other
 * @param distance between them in millimetres; 0 unless they are only near
 * @param at a witness: a point of both, or midway between their nearest points
 */
public record Clash(String a, String b, State state, double distance, Vec3 at) {
    /** How two parts stand to each other. */
    public enum State {
        @JsonProperty("interfering")
        INTERFERING,
        @JsonProperty("touching")
        TOUCHING,
        @JsonProperty("near")
        NEAR
    }
}
