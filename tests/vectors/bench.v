// A test bench for add_sat.i16. It checks each vector itself, and prints rows for `numcert verify`.
module bench;
  parameter signed [16:0] MOST = 32767;
  reg [115:0] vectors[0:1023];
  reg [15:0] suite;
  reg [3:0] flags;
  reg signed [15:0] a, b, t, expected, low, high, result;
  reg signed [16:0] sum;
  reg conforms;
  integer i, failed = 0;

  initial begin
    $readmemh("vectors.hex", vectors);
    for (i = 0; vectors[i][115:100] != 16'hffff; i = i + 1) begin
      {suite, flags, a, b, t, expected, low, high} = vectors[i];
      sum = a + b;
      result = sum > MOST ? MOST : sum < -32768 ? -32768 : sum;
      conforms = low <= high ? low <= result && result <= high : low <= result || result <= high;
      if (!(flags[0] && conforms)) failed = failed + 1;
      $display("%h %h %h", a, b, result);
    end
    $display("// checked %0d, failed %0d", i, failed);
  end
endmodule
