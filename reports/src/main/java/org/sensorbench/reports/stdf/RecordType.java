package org.sensorbench.reports.stdf;

/** The records that we write, with their REC_TYP and REC_SUB. */
enum RecordType {
    FAR(0, 10),
    MIR(1, 10),
    MRR(1, 20),
    PCR(1, 30),
    HBR(1, 40),
    SBR(1, 50),
    SDR(1, 80),
    PIR(5, 10),
    PRR(5, 20),
    TSR(10, 30),
    PTR(15, 10);

    final int group;
    final int kind;

    RecordType(int group, int kind) {
        this.group = group;
        this.kind = kind;
    }
}
