// numcert check --via 'java Adapter.java' --bind q.convert.i32.f32.trunc.sat=floatToInt
import java.io.*;
import java.nio.*;

public class Adapter {
  /** Takes each case's operands from their arrays, and puts its result. */
  static void call(String name, int n, ByteBuffer[] in, ByteBuffer out) {
    switch (name) {
      case "floatToInt" -> { while (n-- > 0) out.putInt((int) in[0].getFloat()); }
      case "doubleToLong" -> { while (n-- > 0) out.putLong((long) in[0].getDouble()); }
      case "intToShort" -> { while (n-- > 0) out.putShort((short) in[0].getInt()); }
      case "addShorts" -> { while (n-- > 0) out.putShort((short) (in[0].getShort() + in[1].getShort())); }
      default -> throw new IllegalArgumentException("there is no function " + name);
    }
  }

  static ByteBuffer array(int n, String type) {
    return ByteBuffer.allocate(n * Integer.parseInt(type.replaceAll("\\D", "")) / 8).order(ByteOrder.LITTLE_ENDIAN);
  }

  @SuppressWarnings("deprecation") // readLine, which is right for ASCII
  public static void main(String[] arguments) throws IOException {
    var requests = new DataInputStream(new BufferedInputStream(System.in, 1 << 16));
    var replies = new FileOutputStream(FileDescriptor.out);
    for (String line; (line = requests.readLine()) != null; ) {
      String[] words = line.split(" ");
      int n = Integer.parseInt(words[1]);
      ByteBuffer[] in = new ByteBuffer[words.length - 3];
      for (int k = 0; k < in.length; k++) requests.readFully((in[k] = array(n, words[3 + k])).array());
      ByteBuffer out = array(n, words[2]);
      call(words[0], n, in, out);
      replies.write(out.array());
    }
  }
}
