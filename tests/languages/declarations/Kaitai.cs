// Just enough of the C# runtime's interface to type-check the generated parsers.
namespace Kaitai
{
    public class KaitaiStream
    {
        public extern KaitaiStream(string file);
        public extern KaitaiStream(byte[] data);
        public bool IsEof;
        public long Pos, Size;
        public extern void Seek(long position);
        public extern void AlignToByte();
        public extern sbyte ReadS1();
        public extern byte ReadU1();
        public extern short ReadS2be();
        public extern short ReadS2le();
        public extern int ReadS4be();
        public extern int ReadS4le();
        public extern long ReadS8be();
        public extern long ReadS8le();
        public extern ushort ReadU2be();
        public extern ushort ReadU2le();
        public extern uint ReadU4be();
        public extern uint ReadU4le();
        public extern float ReadF4be();
        public extern ulong ReadBitsIntBe(int count);
        public extern ulong ReadBitsIntLe(int count);
        public extern byte[] ReadBytes(long count);
        public extern byte[] ReadBytes(ulong count);
        public extern byte[] ReadBytesFull();
        public extern byte[] ReadBytesTerm(byte end, bool keep, bool consume, bool needed);
        public extern byte[] ProcessXor(byte[] data, int key);
        public static extern byte[] BytesTerminate(byte[] data, byte end, bool keep);
        public static extern int ByteArrayCompare(byte[] a, byte[] b);
        public static extern int Mod(int value, int divisor);
        public static extern long Mod(long value, long divisor);
    }

    public abstract class KaitaiStruct
    {
        protected KaitaiStream m_io;
        public KaitaiStream M_Io;
        public extern KaitaiStruct(KaitaiStream io);
    }

    public class ValidationExprError : System.Exception { public extern ValidationExprError(params object[] facts); }
    public class ValidationGreaterThanError : System.Exception { public extern ValidationGreaterThanError(params object[] facts); }
    public class ValidationLessThanError : System.Exception { public extern ValidationLessThanError(params object[] facts); }
    public class ValidationNotAnyOfError : System.Exception { public extern ValidationNotAnyOfError(params object[] facts); }
    public class ValidationNotEqualError : System.Exception { public extern ValidationNotEqualError(params object[] facts); }
}
