package org.axostep.converters.read.assembly;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out names that are not yet taken: bolt, bolt-2, bolt-3. */
public final class UniqueNames {
    private final Set<String> taken;
    private final Map<String, Integer> lastNumber = new HashMap<>();

    public UniqueNames(Set<String> taken) {
        this.taken = new HashSet<>(taken);
    }

    public String fresh(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + "-" + (lastNumber.merge(wanted, 1, Integer::sum) + 1);
        }
        return name;
    }
}
