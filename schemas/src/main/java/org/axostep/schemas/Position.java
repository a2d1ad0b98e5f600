package org.axostep.schemas;

/**
 * A right-handed frame in space.
 *
 * @param origin its origin, in millimetres
 * @param axis its z direction
 * @param reference its x direction, from which angles count
 */
public record Position(Vec3 origin, Vec3 axis, Vec3 reference) {}
