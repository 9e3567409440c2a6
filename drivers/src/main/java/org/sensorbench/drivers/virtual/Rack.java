package org.sensorbench.drivers.virtual;

import java.util.Map;
import java.util.TreeMap;
import org.sensorbench.drivers.role.Clock;
import org.sensorbench.drivers.virtual.board.VirtualBoard;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.input.Spelling;
import org.sensorbench.model.spec.SensorSpec;

/** One of every virtual instrument, all in one scene. */
final class Rack {
    private static final String SUPPLY = "keithley-2400-supply";

    final Scene scene;
    final VirtualBoard board;
    final Cables cables;
    private final double supply;

    private final Map<String, Emulator> emulators = new TreeMap<>();

    Rack(SensorSpec part, long seed, Clock clock) {
        scene = new Scene(part.array(), seed, clock);
        board = new VirtualBoard(part, seed, scene);
        cables = new Cables();
        supply = 1;
        emulators.put("watlow-f4", new WatlowF4Emulator(scene));
        emulators.put("watlow-f4t", new WatlowF4tEmulator(scene));
        emulators.put("espec", new EspecEmulator(scene));
        emulators.put("votsch-simserv", new VotschEmulator(scene));
        emulators.put("thorlabs-dc2100", new Dc2100Emulator(scene));
        emulators.put("thorlabs-dc2200", new Dc2200Emulator(scene));
        emulators.put("keithley-2400", new Keithley2400Emulator(scene));
        emulators.put(SUPPLY, new SupplyEmulator(this::watts));
        emulators.put("cornerstone", new CornerstoneEmulator(scene));
        emulators.put("keithley-6485", new Keithley6485Emulator(scene));
        emulators.put("thorlabs-pm100d", new Pm100dEmulator(scene));
    }

    /** The same instruments around another socket, which has a board and a supply of its own. */
    Rack(Rack shared, VirtualBoard board, double supply) {
        this.scene = shared.scene;
        this.cables = shared.cables;
        this.board = board;
        this.supply = supply;
        emulators.putAll(shared.emulators);
        emulators.put(SUPPLY, new SupplyEmulator(this::watts));
    }

    double watts() {
        return supply * scene.watts(board.powerDraw());
    }

    Emulator emulator(String name) {
        Emulator emulator = emulators.get(name);
        if (emulator == null) {
            throw new InputException(Spelling.unknown("virtual instrument", name, emulators.keySet()));
        }
        return emulator;
    }
}
