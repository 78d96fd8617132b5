NAME coloring
ROWS
 N  objective
 G  vertex_0
 G  vertex_1
 G  vertex_2
 G  vertex_3
 G  vertex_4
 G  vertex_5
 G  vertex_6
 G  vertex_7
 G  vertex_8
 G  vertex_9
 G  vertex_10
 G  vertex_11
 L  used_0_0
 L  used_1_0
 L  used_2_0
 L  used_3_0
 L  used_4_0
 L  used_5_0
 L  used_6_0
 L  used_7_0
 L  used_8_0
 L  used_9_0
 L  used_10_0
 L  used_11_0
 L  edge_0_2_0
 L  edge_0_3_0
 L  edge_0_4_0
 L  edge_1_2_0
 L  edge_1_4_0
 L  edge_1_6_0
 L  edge_1_9_0
 L  edge_1_11_0
 L  edge_2_3_0
 L  edge_2_7_0
 L  edge_3_5_0
 L  edge_3_6_0
 L  edge_3_9_0
 L  edge_4_6_0
 L  edge_4_8_0
 L  edge_4_10_0
 L  edge_4_11_0
 L  edge_5_7_0
 L  edge_5_9_0
 L  edge_6_7_0
 L  edge_6_9_0
 L  edge_6_10_0
 L  edge_6_11_0
 L  edge_7_10_0
 L  edge_7_11_0
 L  edge_8_10_0
 L  edge_8_11_0
 L  edge_9_11_0
 L  used_0_1
 L  used_1_1
 L  used_2_1
 L  used_3_1
 L  used_4_1
 L  used_5_1
 L  used_6_1
 L  used_7_1
 L  used_8_1
 L  used_9_1
 L  used_10_1
 L  used_11_1
 L  edge_0_2_1
 L  edge_0_3_1
 L  edge_0_4_1
 L  edge_1_2_1
 L  edge_1_4_1
 L  edge_1_6_1
 L  edge_1_9_1
 L  edge_1_11_1
 L  edge_2_3_1
 L  edge_2_7_1
 L  edge_3_5_1
 L  edge_3_6_1
 L  edge_3_9_1
 L  edge_4_6_1
 L  edge_4_8_1
 L  edge_4_10_1
 L  edge_4_11_1
 L  edge_5_7_1
 L  edge_5_9_1
 L  edge_6_7_1
 L  edge_6_9_1
 L  edge_6_10_1
 L  edge_6_11_1
 L  edge_7_10_1
 L  edge_7_11_1
 L  edge_8_10_1
 L  edge_8_11_1
 L  edge_9_11_1
 L  used_0_2
 L  used_1_2
 L  used_2_2
 L  used_3_2
 L  used_4_2
 L  used_5_2
 L  used_6_2
 L  used_7_2
 L  used_8_2
 L  used_9_2
 L  used_10_2
 L  used_11_2
 L  edge_0_2_2
 L  edge_0_3_2
 L  edge_0_4_2
 L  edge_1_2_2
 L  edge_1_4_2
 L  edge_1_6_2
 L  edge_1_9_2
 L  edge_1_11_2
 L  edge_2_3_2
 L  edge_2_7_2
 L  edge_3_5_2
 L  edge_3_6_2
 L  edge_3_9_2
 L  edge_4_6_2
 L  edge_4_8_2
 L  edge_4_10_2
 L  edge_4_11_2
 L  edge_5_7_2
 L  edge_5_9_2
 L  edge_6_7_2
 L  edge_6_9_2
 L  edge_6_10_2
 L  edge_6_11_2
 L  edge_7_10_2
 L  edge_7_11_2
 L  edge_8_10_2
 L  edge_8_11_2
 L  edge_9_11_2
 L  used_0_3
 L  used_1_3
 L  used_2_3
 L  used_3_3
 L  used_4_3
 L  used_5_3
 L  used_6_3
 L  used_7_3
 L  used_8_3
 L  used_9_3
 L  used_10_3
 L  used_11_3
 L  edge_0_2_3
 L  edge_0_3_3
 L  edge_0_4_3
 L  edge_1_2_3
 L  edge_1_4_3
 L  edge_1_6_3
 L  edge_1_9_3
 L  edge_1_11_3
 L  edge_2_3_3
 L  edge_2_7_3
 L  edge_3_5_3
 L  edge_3_6_3
 L  edge_3_9_3
 L  edge_4_6_3
 L  edge_4_8_3
 L  edge_4_10_3
 L  edge_4_11_3
 L  edge_5_7_3
 L  edge_5_9_3
 L  edge_6_7_3
 L  edge_6_9_3
 L  edge_6_10_3
 L  edge_6_11_3
 L  edge_7_10_3
 L  edge_7_11_3
 L  edge_8_10_3
 L  edge_8_11_3
 L  edge_9_11_3
 L  used_0_4
 L  used_1_4
 L  used_2_4
 L  used_3_4
 L  used_4_4
 L  used_5_4
 L  used_6_4
 L  used_7_4
 L  used_8_4
 L  used_9_4
 L  used_10_4
 L  used_11_4
 L  edge_0_2_4
 L  edge_0_3_4
 L  edge_0_4_4
 L  edge_1_2_4
 L  edge_1_4_4
 L  edge_1_6_4
 L  edge_1_9_4
 L  edge_1_11_4
 L  edge_2_3_4
 L  edge_2_7_4
 L  edge_3_5_4
 L  edge_3_6_4
 L  edge_3_9_4
 L  edge_4_6_4
 L  edge_4_8_4
 L  edge_4_10_4
 L  edge_4_11_4
 L  edge_5_7_4
 L  edge_5_9_4
 L  edge_6_7_4
 L  edge_6_9_4
 L  edge_6_10_4
 L  edge_6_11_4
 L  edge_7_10_4
 L  edge_7_11_4
 L  edge_8_10_4
 L  edge_8_11_4
 L  edge_9_11_4
 L  used_0_5
 L  used_1_5
 L  used_2_5
 L  used_3_5
 L  used_4_5
 L  used_5_5
 L  used_6_5
 L  used_7_5
 L  used_8_5
 L  used_9_5
 L  used_10_5
 L  used_11_5
 L  edge_0_2_5
 L  edge_0_3_5
 L  edge_0_4_5
 L  edge_1_2_5
 L  edge_1_4_5
 L  edge_1_6_5
 L  edge_1_9_5
 L  edge_1_11_5
 L  edge_2_3_5
 L  edge_2_7_5
 L  edge_3_5_5
 L  edge_3_6_5
 L  edge_3_9_5
 L  edge_4_6_5
 L  edge_4_8_5
 L  edge_4_10_5
 L  edge_4_11_5
 L  edge_5_7_5
 L  edge_5_9_5
 L  edge_6_7_5
 L  edge_6_9_5
 L  edge_6_10_5
 L  edge_6_11_5
 L  edge_7_10_5
 L  edge_7_11_5
 L  edge_8_10_5
 L  edge_8_11_5
 L  edge_9_11_5
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    paint_0_0  vertex_0  1
    paint_0_0  used_0_0  1
    paint_0_0  edge_0_2_0  1
    paint_0_0  edge_0_3_0  1
    paint_0_0  edge_0_4_0  1
    paint_0_1  vertex_0  1
    paint_0_1  used_0_1  1
    paint_0_1  edge_0_2_1  1
    paint_0_1  edge_0_3_1  1
    paint_0_1  edge_0_4_1  1
    paint_0_2  vertex_0  1
    paint_0_2  used_0_2  1
    paint_0_2  edge_0_2_2  1
    paint_0_2  edge_0_3_2  1
    paint_0_2  edge_0_4_2  1
    paint_0_3  vertex_0  1
    paint_0_3  used_0_3  1
    paint_0_3  edge_0_2_3  1
    paint_0_3  edge_0_3_3  1
    paint_0_3  edge_0_4_3  1
    paint_0_4  vertex_0  1
    paint_0_4  used_0_4  1
    paint_0_4  edge_0_2_4  1
    paint_0_4  edge_0_3_4  1
    paint_0_4  edge_0_4_4  1
    paint_0_5  vertex_0  1
    paint_0_5  used_0_5  1
    paint_0_5  edge_0_2_5  1
    paint_0_5  edge_0_3_5  1
    paint_0_5  edge_0_4_5  1
    paint_1_0  vertex_1  1
    paint_1_0  used_1_0  1
    paint_1_0  edge_1_2_0  1
    paint_1_0  edge_1_4_0  1
    paint_1_0  edge_1_6_0  1
    paint_1_0  edge_1_9_0  1
    paint_1_0  edge_1_11_0  1
    paint_1_1  vertex_1  1
    paint_1_1  used_1_1  1
    paint_1_1  edge_1_2_1  1
    paint_1_1  edge_1_4_1  1
    paint_1_1  edge_1_6_1  1
    paint_1_1  edge_1_9_1  1
    paint_1_1  edge_1_11_1  1
    paint_1_2  vertex_1  1
    paint_1_2  used_1_2  1
    paint_1_2  edge_1_2_2  1
    paint_1_2  edge_1_4_2  1
    paint_1_2  edge_1_6_2  1
    paint_1_2  edge_1_9_2  1
    paint_1_2  edge_1_11_2  1
    paint_1_3  vertex_1  1
    paint_1_3  used_1_3  1
    paint_1_3  edge_1_2_3  1
    paint_1_3  edge_1_4_3  1
    paint_1_3  edge_1_6_3  1
    paint_1_3  edge_1_9_3  1
    paint_1_3  edge_1_11_3  1
    paint_1_4  vertex_1  1
    paint_1_4  used_1_4  1
    paint_1_4  edge_1_2_4  1
    paint_1_4  edge_1_4_4  1
    paint_1_4  edge_1_6_4  1
    paint_1_4  edge_1_9_4  1
    paint_1_4  edge_1_11_4  1
    paint_1_5  vertex_1  1
    paint_1_5  used_1_5  1
    paint_1_5  edge_1_2_5  1
    paint_1_5  edge_1_4_5  1
    paint_1_5  edge_1_6_5  1
    paint_1_5  edge_1_9_5  1
    paint_1_5  edge_1_11_5  1
    paint_2_0  vertex_2  1
    paint_2_0  used_2_0  1
    paint_2_0  edge_0_2_0  1
    paint_2_0  edge_1_2_0  1
    paint_2_0  edge_2_3_0  1
    paint_2_0  edge_2_7_0  1
    paint_2_1  vertex_2  1
    paint_2_1  used_2_1  1
    paint_2_1  edge_0_2_1  1
    paint_2_1  edge_1_2_1  1
    paint_2_1  edge_2_3_1  1
    paint_2_1  edge_2_7_1  1
    paint_2_2  vertex_2  1
    paint_2_2  used_2_2  1
    paint_2_2  edge_0_2_2  1
    paint_2_2  edge_1_2_2  1
    paint_2_2  edge_2_3_2  1
    paint_2_2  edge_2_7_2  1
    paint_2_3  vertex_2  1
    paint_2_3  used_2_3  1
    paint_2_3  edge_0_2_3  1
    paint_2_3  edge_1_2_3  1
    paint_2_3  edge_2_3_3  1
    paint_2_3  edge_2_7_3  1
    paint_2_4  vertex_2  1
    paint_2_4  used_2_4  1
    paint_2_4  edge_0_2_4  1
    paint_2_4  edge_1_2_4  1
    paint_2_4  edge_2_3_4  1
    paint_2_4  edge_2_7_4  1
    paint_2_5  vertex_2  1
    paint_2_5  used_2_5  1
    paint_2_5  edge_0_2_5  1
    paint_2_5  edge_1_2_5  1
    paint_2_5  edge_2_3_5  1
    paint_2_5  edge_2_7_5  1
    paint_3_0  vertex_3  1
    paint_3_0  used_3_0  1
    paint_3_0  edge_0_3_0  1
    paint_3_0  edge_2_3_0  1
    paint_3_0  edge_3_5_0  1
    paint_3_0  edge_3_6_0  1
    paint_3_0  edge_3_9_0  1
    paint_3_1  vertex_3  1
    paint_3_1  used_3_1  1
    paint_3_1  edge_0_3_1  1
    paint_3_1  edge_2_3_1  1
    paint_3_1  edge_3_5_1  1
    paint_3_1  edge_3_6_1  1
    paint_3_1  edge_3_9_1  1
    paint_3_2  vertex_3  1
    paint_3_2  used_3_2  1
    paint_3_2  edge_0_3_2  1
    paint_3_2  edge_2_3_2  1
    paint_3_2  edge_3_5_2  1
    paint_3_2  edge_3_6_2  1
    paint_3_2  edge_3_9_2  1
    paint_3_3  vertex_3  1
    paint_3_3  used_3_3  1
    paint_3_3  edge_0_3_3  1
    paint_3_3  edge_2_3_3  1
    paint_3_3  edge_3_5_3  1
    paint_3_3  edge_3_6_3  1
    paint_3_3  edge_3_9_3  1
    paint_3_4  vertex_3  1
    paint_3_4  used_3_4  1
    paint_3_4  edge_0_3_4  1
    paint_3_4  edge_2_3_4  1
    paint_3_4  edge_3_5_4  1
    paint_3_4  edge_3_6_4  1
    paint_3_4  edge_3_9_4  1
    paint_3_5  vertex_3  1
    paint_3_5  used_3_5  1
    paint_3_5  edge_0_3_5  1
    paint_3_5  edge_2_3_5  1
    paint_3_5  edge_3_5_5  1
    paint_3_5  edge_3_6_5  1
    paint_3_5  edge_3_9_5  1
    paint_4_0  vertex_4  1
    paint_4_0  used_4_0  1
    paint_4_0  edge_0_4_0  1
    paint_4_0  edge_1_4_0  1
    paint_4_0  edge_4_6_0  1
    paint_4_0  edge_4_8_0  1
    paint_4_0  edge_4_10_0  1
    paint_4_0  edge_4_11_0  1
    paint_4_1  vertex_4  1
    paint_4_1  used_4_1  1
    paint_4_1  edge_0_4_1  1
    paint_4_1  edge_1_4_1  1
    paint_4_1  edge_4_6_1  1
    paint_4_1  edge_4_8_1  1
    paint_4_1  edge_4_10_1  1
    paint_4_1  edge_4_11_1  1
    paint_4_2  vertex_4  1
    paint_4_2  used_4_2  1
    paint_4_2  edge_0_4_2  1
    paint_4_2  edge_1_4_2  1
    paint_4_2  edge_4_6_2  1
    paint_4_2  edge_4_8_2  1
    paint_4_2  edge_4_10_2  1
    paint_4_2  edge_4_11_2  1
    paint_4_3  vertex_4  1
    paint_4_3  used_4_3  1
    paint_4_3  edge_0_4_3  1
    paint_4_3  edge_1_4_3  1
    paint_4_3  edge_4_6_3  1
    paint_4_3  edge_4_8_3  1
    paint_4_3  edge_4_10_3  1
    paint_4_3  edge_4_11_3  1
    paint_4_4  vertex_4  1
    paint_4_4  used_4_4  1
    paint_4_4  edge_0_4_4  1
    paint_4_4  edge_1_4_4  1
    paint_4_4  edge_4_6_4  1
    paint_4_4  edge_4_8_4  1
    paint_4_4  edge_4_10_4  1
    paint_4_4  edge_4_11_4  1
    paint_4_5  vertex_4  1
    paint_4_5  used_4_5  1
    paint_4_5  edge_0_4_5  1
    paint_4_5  edge_1_4_5  1
    paint_4_5  edge_4_6_5  1
    paint_4_5  edge_4_8_5  1
    paint_4_5  edge_4_10_5  1
    paint_4_5  edge_4_11_5  1
    paint_5_0  vertex_5  1
    paint_5_0  used_5_0  1
    paint_5_0  edge_3_5_0  1
    paint_5_0  edge_5_7_0  1
    paint_5_0  edge_5_9_0  1
    paint_5_1  vertex_5  1
    paint_5_1  used_5_1  1
    paint_5_1  edge_3_5_1  1
    paint_5_1  edge_5_7_1  1
    paint_5_1  edge_5_9_1  1
    paint_5_2  vertex_5  1
    paint_5_2  used_5_2  1
    paint_5_2  edge_3_5_2  1
    paint_5_2  edge_5_7_2  1
    paint_5_2  edge_5_9_2  1
    paint_5_3  vertex_5  1
    paint_5_3  used_5_3  1
    paint_5_3  edge_3_5_3  1
    paint_5_3  edge_5_7_3  1
    paint_5_3  edge_5_9_3  1
    paint_5_4  vertex_5  1
    paint_5_4  used_5_4  1
    paint_5_4  edge_3_5_4  1
    paint_5_4  edge_5_7_4  1
    paint_5_4  edge_5_9_4  1
    paint_5_5  vertex_5  1
    paint_5_5  used_5_5  1
    paint_5_5  edge_3_5_5  1
    paint_5_5  edge_5_7_5  1
    paint_5_5  edge_5_9_5  1
    paint_6_0  vertex_6  1
    paint_6_0  used_6_0  1
    paint_6_0  edge_1_6_0  1
    paint_6_0  edge_3_6_0  1
    paint_6_0  edge_4_6_0  1
    paint_6_0  edge_6_7_0  1
    paint_6_0  edge_6_9_0  1
    paint_6_0  edge_6_10_0  1
    paint_6_0  edge_6_11_0  1
    paint_6_1  vertex_6  1
    paint_6_1  used_6_1  1
    paint_6_1  edge_1_6_1  1
    paint_6_1  edge_3_6_1  1
    paint_6_1  edge_4_6_1  1
    paint_6_1  edge_6_7_1  1
    paint_6_1  edge_6_9_1  1
    paint_6_1  edge_6_10_1  1
    paint_6_1  edge_6_11_1  1
    paint_6_2  vertex_6  1
    paint_6_2  used_6_2  1
    paint_6_2  edge_1_6_2  1
    paint_6_2  edge_3_6_2  1
    paint_6_2  edge_4_6_2  1
    paint_6_2  edge_6_7_2  1
    paint_6_2  edge_6_9_2  1
    paint_6_2  edge_6_10_2  1
    paint_6_2  edge_6_11_2  1
    paint_6_3  vertex_6  1
    paint_6_3  used_6_3  1
    paint_6_3  edge_1_6_3  1
    paint_6_3  edge_3_6_3  1
    paint_6_3  edge_4_6_3  1
    paint_6_3  edge_6_7_3  1
    paint_6_3  edge_6_9_3  1
    paint_6_3  edge_6_10_3  1
    paint_6_3  edge_6_11_3  1
    paint_6_4  vertex_6  1
    paint_6_4  used_6_4  1
    paint_6_4  edge_1_6_4  1
    paint_6_4  edge_3_6_4  1
    paint_6_4  edge_4_6_4  1
    paint_6_4  edge_6_7_4  1
    paint_6_4  edge_6_9_4  1
    paint_6_4  edge_6_10_4  1
    paint_6_4  edge_6_11_4  1
    paint_6_5  vertex_6  1
    paint_6_5  used_6_5  1
    paint_6_5  edge_1_6_5  1
    paint_6_5  edge_3_6_5  1
    paint_6_5  edge_4_6_5  1
    paint_6_5  edge_6_7_5  1
    paint_6_5  edge_6_9_5  1
    paint_6_5  edge_6_10_5  1
    paint_6_5  edge_6_11_5  1
    paint_7_0  vertex_7  1
    paint_7_0  used_7_0  1
    paint_7_0  edge_2_7_0  1
    paint_7_0  edge_5_7_0  1
    paint_7_0  edge_6_7_0  1
    paint_7_0  edge_7_10_0  1
    paint_7_0  edge_7_11_0  1
    paint_7_1  vertex_7  1
    paint_7_1  used_7_1  1
    paint_7_1  edge_2_7_1  1
    paint_7_1  edge_5_7_1  1
    paint_7_1  edge_6_7_1  1
    paint_7_1  edge_7_10_1  1
    paint_7_1  edge_7_11_1  1
    paint_7_2  vertex_7  1
    paint_7_2  used_7_2  1
    paint_7_2  edge_2_7_2  1
    paint_7_2  edge_5_7_2  1
    paint_7_2  edge_6_7_2  1
    paint_7_2  edge_7_10_2  1
    paint_7_2  edge_7_11_2  1
    paint_7_3  vertex_7  1
    paint_7_3  used_7_3  1
    paint_7_3  edge_2_7_3  1
    paint_7_3  edge_5_7_3  1
    paint_7_3  edge_6_7_3  1
    paint_7_3  edge_7_10_3  1
    paint_7_3  edge_7_11_3  1
    paint_7_4  vertex_7  1
    paint_7_4  used_7_4  1
    paint_7_4  edge_2_7_4  1
    paint_7_4  edge_5_7_4  1
    paint_7_4  edge_6_7_4  1
    paint_7_4  edge_7_10_4  1
    paint_7_4  edge_7_11_4  1
    paint_7_5  vertex_7  1
    paint_7_5  used_7_5  1
    paint_7_5  edge_2_7_5  1
    paint_7_5  edge_5_7_5  1
    paint_7_5  edge_6_7_5  1
    paint_7_5  edge_7_10_5  1
    paint_7_5  edge_7_11_5  1
    paint_8_0  vertex_8  1
    paint_8_0  used_8_0  1
    paint_8_0  edge_4_8_0  1
    paint_8_0  edge_8_10_0  1
    paint_8_0  edge_8_11_0  1
    paint_8_1  vertex_8  1
    paint_8_1  used_8_1  1
    paint_8_1  edge_4_8_1  1
    paint_8_1  edge_8_10_1  1
    paint_8_1  edge_8_11_1  1
    paint_8_2  vertex_8  1
    paint_8_2  used_8_2  1
    paint_8_2  edge_4_8_2  1
    paint_8_2  edge_8_10_2  1
    paint_8_2  edge_8_11_2  1
    paint_8_3  vertex_8  1
    paint_8_3  used_8_3  1
    paint_8_3  edge_4_8_3  1
    paint_8_3  edge_8_10_3  1
    paint_8_3  edge_8_11_3  1
    paint_8_4  vertex_8  1
    paint_8_4  used_8_4  1
    paint_8_4  edge_4_8_4  1
    paint_8_4  edge_8_10_4  1
    paint_8_4  edge_8_11_4  1
    paint_8_5  vertex_8  1
    paint_8_5  used_8_5  1
    paint_8_5  edge_4_8_5  1
    paint_8_5  edge_8_10_5  1
    paint_8_5  edge_8_11_5  1
    paint_9_0  vertex_9  1
    paint_9_0  used_9_0  1
    paint_9_0  edge_1_9_0  1
    paint_9_0  edge_3_9_0  1
    paint_9_0  edge_5_9_0  1
    paint_9_0  edge_6_9_0  1
    paint_9_0  edge_9_11_0  1
    paint_9_1  vertex_9  1
    paint_9_1  used_9_1  1
    paint_9_1  edge_1_9_1  1
    paint_9_1  edge_3_9_1  1
    paint_9_1  edge_5_9_1  1
    paint_9_1  edge_6_9_1  1
    paint_9_1  edge_9_11_1  1
    paint_9_2  vertex_9  1
    paint_9_2  used_9_2  1
    paint_9_2  edge_1_9_2  1
    paint_9_2  edge_3_9_2  1
    paint_9_2  edge_5_9_2  1
    paint_9_2  edge_6_9_2  1
    paint_9_2  edge_9_11_2  1
    paint_9_3  vertex_9  1
    paint_9_3  used_9_3  1
    paint_9_3  edge_1_9_3  1
    paint_9_3  edge_3_9_3  1
    paint_9_3  edge_5_9_3  1
    paint_9_3  edge_6_9_3  1
    paint_9_3  edge_9_11_3  1
    paint_9_4  vertex_9  1
    paint_9_4  used_9_4  1
    paint_9_4  edge_1_9_4  1
    paint_9_4  edge_3_9_4  1
    paint_9_4  edge_5_9_4  1
    paint_9_4  edge_6_9_4  1
    paint_9_4  edge_9_11_4  1
    paint_9_5  vertex_9  1
    paint_9_5  used_9_5  1
    paint_9_5  edge_1_9_5  1
    paint_9_5  edge_3_9_5  1
    paint_9_5  edge_5_9_5  1
    paint_9_5  edge_6_9_5  1
    paint_9_5  edge_9_11_5  1
    paint_10_0  vertex_10  1
    paint_10_0  used_10_0  1
    paint_10_0  edge_4_10_0  1
    paint_10_0  edge_6_10_0  1
    paint_10_0  edge_7_10_0  1
    paint_10_0  edge_8_10_0  1
    paint_10_1  vertex_10  1
    paint_10_1  used_10_1  1
    paint_10_1  edge_4_10_1  1
    paint_10_1  edge_6_10_1  1
    paint_10_1  edge_7_10_1  1
    paint_10_1  edge_8_10_1  1
    paint_10_2  vertex_10  1
    paint_10_2  used_10_2  1
    paint_10_2  edge_4_10_2  1
    paint_10_2  edge_6_10_2  1
    paint_10_2  edge_7_10_2  1
    paint_10_2  edge_8_10_2  1
    paint_10_3  vertex_10  1
    paint_10_3  used_10_3  1
    paint_10_3  edge_4_10_3  1
    paint_10_3  edge_6_10_3  1
    paint_10_3  edge_7_10_3  1
    paint_10_3  edge_8_10_3  1
    paint_10_4  vertex_10  1
    paint_10_4  used_10_4  1
    paint_10_4  edge_4_10_4  1
    paint_10_4  edge_6_10_4  1
    paint_10_4  edge_7_10_4  1
    paint_10_4  edge_8_10_4  1
    paint_10_5  vertex_10  1
    paint_10_5  used_10_5  1
    paint_10_5  edge_4_10_5  1
    paint_10_5  edge_6_10_5  1
    paint_10_5  edge_7_10_5  1
    paint_10_5  edge_8_10_5  1
    paint_11_0  vertex_11  1
    paint_11_0  used_11_0  1
    paint_11_0  edge_1_11_0  1
    paint_11_0  edge_4_11_0  1
    paint_11_0  edge_6_11_0  1
    paint_11_0  edge_7_11_0  1
    paint_11_0  edge_8_11_0  1
    paint_11_0  edge_9_11_0  1
    paint_11_1  vertex_11  1
    paint_11_1  used_11_1  1
    paint_11_1  edge_1_11_1  1
    paint_11_1  edge_4_11_1  1
    paint_11_1  edge_6_11_1  1
    paint_11_1  edge_7_11_1  1
    paint_11_1  edge_8_11_1  1
    paint_11_1  edge_9_11_1  1
    paint_11_2  vertex_11  1
    paint_11_2  used_11_2  1
    paint_11_2  edge_1_11_2  1
    paint_11_2  edge_4_11_2  1
    paint_11_2  edge_6_11_2  1
    paint_11_2  edge_7_11_2  1
    paint_11_2  edge_8_11_2  1
    paint_11_2  edge_9_11_2  1
    paint_11_3  vertex_11  1
    paint_11_3  used_11_3  1
    paint_11_3  edge_1_11_3  1
    paint_11_3  edge_4_11_3  1
    paint_11_3  edge_6_11_3  1
    paint_11_3  edge_7_11_3  1
    paint_11_3  edge_8_11_3  1
    paint_11_3  edge_9_11_3  1
    paint_11_4  vertex_11  1
    paint_11_4  used_11_4  1
    paint_11_4  edge_1_11_4  1
    paint_11_4  edge_4_11_4  1
    paint_11_4  edge_6_11_4  1
    paint_11_4  edge_7_11_4  1
    paint_11_4  edge_8_11_4  1
    paint_11_4  edge_9_11_4  1
    paint_11_5  vertex_11  1
    paint_11_5  used_11_5  1
    paint_11_5  edge_1_11_5  1
    paint_11_5  edge_4_11_5  1
    paint_11_5  edge_6_11_5  1
    paint_11_5  edge_7_11_5  1
    paint_11_5  edge_8_11_5  1
    paint_11_5  edge_9_11_5  1
    use_0     objective  1
    use_0     used_0_0  -1
    use_0     used_1_0  -1
    use_0     used_2_0  -1
    use_0     used_3_0  -1
    use_0     used_4_0  -1
    use_0     used_5_0  -1
    use_0     used_6_0  -1
    use_0     used_7_0  -1
    use_0     used_8_0  -1
    use_0     used_9_0  -1
    use_0     used_10_0  -1
    use_0     used_11_0  -1
    use_1     objective  1
    use_1     used_0_1  -1
    use_1     used_1_1  -1
    use_1     used_2_1  -1
    use_1     used_3_1  -1
    use_1     used_4_1  -1
    use_1     used_5_1  -1
    use_1     used_6_1  -1
    use_1     used_7_1  -1
    use_1     used_8_1  -1
    use_1     used_9_1  -1
    use_1     used_10_1  -1
    use_1     used_11_1  -1
    use_2     objective  1
    use_2     used_0_2  -1
    use_2     used_1_2  -1
    use_2     used_2_2  -1
    use_2     used_3_2  -1
    use_2     used_4_2  -1
    use_2     used_5_2  -1
    use_2     used_6_2  -1
    use_2     used_7_2  -1
    use_2     used_8_2  -1
    use_2     used_9_2  -1
    use_2     used_10_2  -1
    use_2     used_11_2  -1
    use_3     objective  1
    use_3     used_0_3  -1
    use_3     used_1_3  -1
    use_3     used_2_3  -1
    use_3     used_3_3  -1
    use_3     used_4_3  -1
    use_3     used_5_3  -1
    use_3     used_6_3  -1
    use_3     used_7_3  -1
    use_3     used_8_3  -1
    use_3     used_9_3  -1
    use_3     used_10_3  -1
    use_3     used_11_3  -1
    use_4     objective  1
    use_4     used_0_4  -1
    use_4     used_1_4  -1
    use_4     used_2_4  -1
    use_4     used_3_4  -1
    use_4     used_4_4  -1
    use_4     used_5_4  -1
    use_4     used_6_4  -1
    use_4     used_7_4  -1
    use_4     used_8_4  -1
    use_4     used_9_4  -1
    use_4     used_10_4  -1
    use_4     used_11_4  -1
    use_5     objective  1
    use_5     used_0_5  -1
    use_5     used_1_5  -1
    use_5     used_2_5  -1
    use_5     used_3_5  -1
    use_5     used_4_5  -1
    use_5     used_5_5  -1
    use_5     used_6_5  -1
    use_5     used_7_5  -1
    use_5     used_8_5  -1
    use_5     used_9_5  -1
    use_5     used_10_5  -1
    use_5     used_11_5  -1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       vertex_0  1
    RHS       vertex_1  1
    RHS       vertex_2  1
    RHS       vertex_3  1
    RHS       vertex_4  1
    RHS       vertex_5  1
    RHS       vertex_6  1
    RHS       vertex_7  1
    RHS       vertex_8  1
    RHS       vertex_9  1
    RHS       vertex_10  1
    RHS       vertex_11  1
    RHS       edge_0_2_0  1
    RHS       edge_0_3_0  1
    RHS       edge_0_4_0  1
    RHS       edge_1_2_0  1
    RHS       edge_1_4_0  1
    RHS       edge_1_6_0  1
    RHS       edge_1_9_0  1
    RHS       edge_1_11_0  1
    RHS       edge_2_3_0  1
    RHS       edge_2_7_0  1
    RHS       edge_3_5_0  1
    RHS       edge_3_6_0  1
    RHS       edge_3_9_0  1
    RHS       edge_4_6_0  1
    RHS       edge_4_8_0  1
    RHS       edge_4_10_0  1
    RHS       edge_4_11_0  1
    RHS       edge_5_7_0  1
    RHS       edge_5_9_0  1
    RHS       edge_6_7_0  1
    RHS       edge_6_9_0  1
    RHS       edge_6_10_0  1
    RHS       edge_6_11_0  1
    RHS       edge_7_10_0  1
    RHS       edge_7_11_0  1
    RHS       edge_8_10_0  1
    RHS       edge_8_11_0  1
    RHS       edge_9_11_0  1
    RHS       edge_0_2_1  1
    RHS       edge_0_3_1  1
    RHS       edge_0_4_1  1
    RHS       edge_1_2_1  1
    RHS       edge_1_4_1  1
    RHS       edge_1_6_1  1
    RHS       edge_1_9_1  1
    RHS       edge_1_11_1  1
    RHS       edge_2_3_1  1
    RHS       edge_2_7_1  1
    RHS       edge_3_5_1  1
    RHS       edge_3_6_1  1
    RHS       edge_3_9_1  1
    RHS       edge_4_6_1  1
    RHS       edge_4_8_1  1
    RHS       edge_4_10_1  1
    RHS       edge_4_11_1  1
    RHS       edge_5_7_1  1
    RHS       edge_5_9_1  1
    RHS       edge_6_7_1  1
    RHS       edge_6_9_1  1
    RHS       edge_6_10_1  1
    RHS       edge_6_11_1  1
    RHS       edge_7_10_1  1
    RHS       edge_7_11_1  1
    RHS       edge_8_10_1  1
    RHS       edge_8_11_1  1
    RHS       edge_9_11_1  1
    RHS       edge_0_2_2  1
    RHS       edge_0_3_2  1
    RHS       edge_0_4_2  1
    RHS       edge_1_2_2  1
    RHS       edge_1_4_2  1
    RHS       edge_1_6_2  1
    RHS       edge_1_9_2  1
    RHS       edge_1_11_2  1
    RHS       edge_2_3_2  1
    RHS       edge_2_7_2  1
    RHS       edge_3_5_2  1
    RHS       edge_3_6_2  1
    RHS       edge_3_9_2  1
    RHS       edge_4_6_2  1
    RHS       edge_4_8_2  1
    RHS       edge_4_10_2  1
    RHS       edge_4_11_2  1
    RHS       edge_5_7_2  1
    RHS       edge_5_9_2  1
    RHS       edge_6_7_2  1
    RHS       edge_6_9_2  1
    RHS       edge_6_10_2  1
    RHS       edge_6_11_2  1
    RHS       edge_7_10_2  1
    RHS       edge_7_11_2  1
    RHS       edge_8_10_2  1
    RHS       edge_8_11_2  1
    RHS       edge_9_11_2  1
    RHS       edge_0_2_3  1
    RHS       edge_0_3_3  1
    RHS       edge_0_4_3  1
    RHS       edge_1_2_3  1
    RHS       edge_1_4_3  1
    RHS       edge_1_6_3  1
    RHS       edge_1_9_3  1
    RHS       edge_1_11_3  1
    RHS       edge_2_3_3  1
    RHS       edge_2_7_3  1
    RHS       edge_3_5_3  1
    RHS       edge_3_6_3  1
    RHS       edge_3_9_3  1
    RHS       edge_4_6_3  1
    RHS       edge_4_8_3  1
    RHS       edge_4_10_3  1
    RHS       edge_4_11_3  1
    RHS       edge_5_7_3  1
    RHS       edge_5_9_3  1
    RHS       edge_6_7_3  1
    RHS       edge_6_9_3  1
    RHS       edge_6_10_3  1
    RHS       edge_6_11_3  1
    RHS       edge_7_10_3  1
    RHS       edge_7_11_3  1
    RHS       edge_8_10_3  1
    RHS       edge_8_11_3  1
    RHS       edge_9_11_3  1
    RHS       edge_0_2_4  1
    RHS       edge_0_3_4  1
    RHS       edge_0_4_4  1
    RHS       edge_1_2_4  1
    RHS       edge_1_4_4  1
    RHS       edge_1_6_4  1
    RHS       edge_1_9_4  1
    RHS       edge_1_11_4  1
    RHS       edge_2_3_4  1
    RHS       edge_2_7_4  1
    RHS       edge_3_5_4  1
    RHS       edge_3_6_4  1
    RHS       edge_3_9_4  1
    RHS       edge_4_6_4  1
    RHS       edge_4_8_4  1
    RHS       edge_4_10_4  1
    RHS       edge_4_11_4  1
    RHS       edge_5_7_4  1
    RHS       edge_5_9_4  1
    RHS       edge_6_7_4  1
    RHS       edge_6_9_4  1
    RHS       edge_6_10_4  1
    RHS       edge_6_11_4  1
    RHS       edge_7_10_4  1
    RHS       edge_7_11_4  1
    RHS       edge_8_10_4  1
    RHS       edge_8_11_4  1
    RHS       edge_9_11_4  1
    RHS       edge_0_2_5  1
    RHS       edge_0_3_5  1
    RHS       edge_0_4_5  1
    RHS       edge_1_2_5  1
    RHS       edge_1_4_5  1
    RHS       edge_1_6_5  1
    RHS       edge_1_9_5  1
    RHS       edge_1_11_5  1
    RHS       edge_2_3_5  1
    RHS       edge_2_7_5  1
    RHS       edge_3_5_5  1
    RHS       edge_3_6_5  1
    RHS       edge_3_9_5  1
    RHS       edge_4_6_5  1
    RHS       edge_4_8_5  1
    RHS       edge_4_10_5  1
    RHS       edge_4_11_5  1
    RHS       edge_5_7_5  1
    RHS       edge_5_9_5  1
    RHS       edge_6_7_5  1
    RHS       edge_6_9_5  1
    RHS       edge_6_10_5  1
    RHS       edge_6_11_5  1
    RHS       edge_7_10_5  1
    RHS       edge_7_11_5  1
    RHS       edge_8_10_5  1
    RHS       edge_8_11_5  1
    RHS       edge_9_11_5  1
BOUNDS
 UP BOUND     paint_0_0  1
 UP BOUND     paint_0_1  1
 UP BOUND     paint_0_2  1
 UP BOUND     paint_0_3  1
 UP BOUND     paint_0_4  1
 UP BOUND     paint_0_5  1
 UP BOUND     paint_1_0  1
 UP BOUND     paint_1_1  1
 UP BOUND     paint_1_2  1
 UP BOUND     paint_1_3  1
 UP BOUND     paint_1_4  1
 UP BOUND     paint_1_5  1
 UP BOUND     paint_2_0  1
 UP BOUND     paint_2_1  1
 UP BOUND     paint_2_2  1
 UP BOUND     paint_2_3  1
 UP BOUND     paint_2_4  1
 UP BOUND     paint_2_5  1
 UP BOUND     paint_3_0  1
 UP BOUND     paint_3_1  1
 UP BOUND     paint_3_2  1
 UP BOUND     paint_3_3  1
 UP BOUND     paint_3_4  1
 UP BOUND     paint_3_5  1
 UP BOUND     paint_4_0  1
 UP BOUND     paint_4_1  1
 UP BOUND     paint_4_2  1
 UP BOUND     paint_4_3  1
 UP BOUND     paint_4_4  1
 UP BOUND     paint_4_5  1
 UP BOUND     paint_5_0  1
 UP BOUND     paint_5_1  1
 UP BOUND     paint_5_2  1
 UP BOUND     paint_5_3  1
 UP BOUND     paint_5_4  1
 UP BOUND     paint_5_5  1
 UP BOUND     paint_6_0  1
 UP BOUND     paint_6_1  1
 UP BOUND     paint_6_2  1
 UP BOUND     paint_6_3  1
 UP BOUND     paint_6_4  1
 UP BOUND     paint_6_5  1
 UP BOUND     paint_7_0  1
 UP BOUND     paint_7_1  1
 UP BOUND     paint_7_2  1
 UP BOUND     paint_7_3  1
 UP BOUND     paint_7_4  1
 UP BOUND     paint_7_5  1
 UP BOUND     paint_8_0  1
 UP BOUND     paint_8_1  1
 UP BOUND     paint_8_2  1
 UP BOUND     paint_8_3  1
 UP BOUND     paint_8_4  1
 UP BOUND     paint_8_5  1
 UP BOUND     paint_9_0  1
 UP BOUND     paint_9_1  1
 UP BOUND     paint_9_2  1
 UP BOUND     paint_9_3  1
 UP BOUND     paint_9_4  1
 UP BOUND     paint_9_5  1
 UP BOUND     paint_10_0  1
 UP BOUND     paint_10_1  1
 UP BOUND     paint_10_2  1
 UP BOUND     paint_10_3  1
 UP BOUND     paint_10_4  1
 UP BOUND     paint_10_5  1
 UP BOUND     paint_11_0  1
 UP BOUND     paint_11_1  1
 UP BOUND     paint_11_2  1
 UP BOUND     paint_11_3  1
 UP BOUND     paint_11_4  1
 UP BOUND     paint_11_5  1
 UP BOUND     use_0     1
 UP BOUND     use_1     1
 UP BOUND     use_2     1
 UP BOUND     use_3     1
 UP BOUND     use_4     1
 UP BOUND     use_5     1
ENDATA
