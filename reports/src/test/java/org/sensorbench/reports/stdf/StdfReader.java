package org.sensorbench.reports.stdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads STDF by the specification's field lists, and shares nothing with the writer. */
final class StdfReader {
    /** Type, subtype, then each field as its kind and name. */
    private static final String LAYOUTS = """
            FAR 0 10 U1:CPU_TYPE U1:STDF_VER
            MIR 1 10 U4:SETUP_T U4:START_T U1:STAT_NUM C1:MODE_COD C1:RTST_COD C1:PROT_COD U2:BURN_TIM C1:CMOD_COD \
            Cn:LOT_ID Cn:PART_TYP Cn:NODE_NAM Cn:TSTR_TYP Cn:JOB_NAM Cn:JOB_REV Cn:SBLOT_ID Cn:OPER_NAM Cn:EXEC_TYP \
            Cn:EXEC_VER Cn:TEST_COD Cn:TST_TEMP Cn:USER_TXT
            SDR 1 80 U1:HEAD_NUM U1:SITE_GRP Bn:SITE_NUM Cn:HAND_TYP Cn:HAND_ID Cn:CARD_TYP Cn:CARD_ID Cn:LOAD_TYP \
            Cn:LOAD_ID Cn:DIB_TYP Cn:DIB_ID Cn:CABL_TYP Cn:CABL_ID Cn:CONT_TYP Cn:CONT_ID Cn:LASR_TYP Cn:LASR_ID \
            Cn:EXTR_TYP Cn:EXTR_ID
            PIR 5 10 U1:HEAD_NUM U1:SITE_NUM
            PTR 15 10 U4:TEST_NUM U1:HEAD_NUM U1:SITE_NUM U1:TEST_FLG U1:PARM_FLG R4:RESULT Cn:TEST_TXT Cn:ALARM_ID \
            U1:OPT_FLAG I1:RES_SCAL I1:LLM_SCAL I1:HLM_SCAL R4:LO_LIMIT R4:HI_LIMIT Cn:UNITS
            PRR 5 20 U1:HEAD_NUM U1:SITE_NUM U1:PART_FLG U2:NUM_TEST U2:HARD_BIN U2:SOFT_BIN U2:X_COORD U2:Y_COORD \
            U4:TEST_T Cn:PART_ID Cn:PART_TXT
            TSR 10 30 U1:HEAD_NUM U1:SITE_NUM C1:TEST_TYP U4:TEST_NUM U4:EXEC_CNT U4:FAIL_CNT U4:ALRM_CNT Cn:TEST_NAM \
            Cn:SEQ_NAME Cn:TEST_LBL U1:OPT_FLAG R4:TEST_TIM R4:TEST_MIN R4:TEST_MAX R4:TST_SUMS R4:TST_SQRS
            HBR 1 40 U1:HEAD_NUM U1:SITE_NUM U2:BIN_NUM U4:BIN_CNT C1:BIN_PF Cn:BIN_NAM
            SBR 1 50 U1:HEAD_NUM U1:SITE_NUM U2:BIN_NUM U4:BIN_CNT C1:BIN_PF Cn:BIN_NAM
            PCR 1 30 U1:HEAD_NUM U1:SITE_NUM U4:PART_CNT U4:RTST_CNT U4:ABRT_CNT U4:GOOD_CNT U4:FUNC_CNT
            MRR 1 20 U4:FINISH_T C1:DISP_COD Cn:USR_DESC
            """;

    record Entry(String type, Map<String, Object> fields) {
        int whole(String field) {
            return ((Number) fields.get(field)).intValue();
        }

        Object get(String field) {
            return fields.get(field);
        }
    }

    private StdfReader() {}

    static List<Entry> read(Path file) throws IOException {
        Map<String, String[]> layouts = LAYOUTS.lines()
                .map(line -> line.split(" "))
                .collect(Collectors.toMap(words -> words[1] + "," + words[2], words -> words));
        ByteBuffer all = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        var entries = new ArrayList<Entry>();
        while (all.hasRemaining()) {
            byte[] body = new byte[Short.toUnsignedInt(all.getShort())];
            String[] layout = layouts.get(all.get() + "," + all.get());
            all.get(body);
            ByteBuffer in = ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN);
            var fields = new LinkedHashMap<String, Object>();
            for (int i = 3; in.hasRemaining(); i++) {
                fields.put(layout[i].substring(3), field(layout[i].substring(0, 2), in));
            }
            entries.add(new Entry(layout[0], fields));
        }
        return entries;
    }

    private static Object field(String kind, ByteBuffer in) throws CharacterCodingException {
        return switch (kind) {
            case "U1" -> Integer.valueOf(Byte.toUnsignedInt(in.get()));
            case "I1" -> Integer.valueOf(in.get());
            case "U2" -> Integer.valueOf(Short.toUnsignedInt(in.getShort()));
            case "U4" -> Long.valueOf(Integer.toUnsignedLong(in.getInt()));
            case "R4" -> Float.valueOf(in.getFloat());
            case "C1" -> String.valueOf((char) in.get());
            default -> {
                byte[] bytes = new byte[Byte.toUnsignedInt(in.get())];
                in.get(bytes);
                yield kind.equals("Bn")
                        ? bytes
                        : StandardCharsets.US_ASCII
                                .newDecoder()
                                .decode(ByteBuffer.wrap(bytes))
                                .toString();
            }
        };
    }
}
