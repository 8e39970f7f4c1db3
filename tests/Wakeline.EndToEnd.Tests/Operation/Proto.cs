using System.Text;
using Google.Protobuf;

namespace Wakeline.EndToEnd.Tests.Operation;

/// <summary>A protobuf message, read by field numbers. The tests' are those of OTLP's own schema.</summary>
internal sealed class Proto(byte[] bytes)
{
    public byte[] Bytes => bytes;

    private ILookup<int, object> Fields => field ??= Read().ToLookup(one => one.Number, one => one.Value);

    /// <summary>The messages at the end of a path of fields, each of which may repeat.</summary>
    public IEnumerable<Proto> All(params int[] path) => path is [var first, .. var rest]
        ? Fields[first].SelectMany(value => new Proto((byte[])value).All(rest))
        : [this];

    public string Text(params int[] path) => Encoding.UTF8.GetString(All(path).SingleOrDefault()?.Bytes ?? []);

    public string Hex(int number) => Convert.ToHexStringLower(All(number).SingleOrDefault()?.Bytes ?? []);

    public long? Integer(int number) => (long?)Fields[number].SingleOrDefault();

    public double? Real(int number) => Integer(number) is { } bits ? BitConverter.Int64BitsToDouble(bits) : null;

    public Dictionary<string, string> Attributes(int number) => All(number).ToDictionary(
        pair => pair.Text(1), pair => pair.All(2).SingleOrDefault()?.Integer(3) is { } n ? $"{n}" : pair.Text(2, 1));

    private IEnumerable<(int Number, object Value)> Read()
    {
        using var input = new CodedInputStream(bytes);
        while (input.ReadTag() is > 0 and var tag)
        {
            yield return (WireFormat.GetTagFieldNumber(tag), WireFormat.GetTagWireType(tag) switch
            {
                WireFormat.WireType.LengthDelimited => input.ReadBytes().ToByteArray(),
                WireFormat.WireType.Fixed64 => input.ReadSFixed64(),
                WireFormat.WireType.Fixed32 => (long)input.ReadFixed32(),
                _ => (object)input.ReadInt64(),
            });
        }
    }
}
