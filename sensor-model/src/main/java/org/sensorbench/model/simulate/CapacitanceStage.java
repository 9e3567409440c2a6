package org.sensorbench.model.simulate;

import org.sensorbench.model.spec.feature.InterpixelCapacitance;

/** Each sense node follows its neighbours by a share of the difference between them. */
record CapacitanceStage(InterpixelCapacitance capacitance) implements Stage {

    @Override
    public Rows sensed(Rows signal, Shot shot) {
        float share = (float) capacitance.share();
        return share == 0 ? signal : Neighbours.exchange(signal, (neighbour, own) -> share * (neighbour - own));
    }
}
