using System.Text.Json;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace Wakeline.Faim;

/// <summary>
/// A request or reply as an Arrow IPC stream. Each tensor is one flat column with its <c>shape</c> in the field's
/// metadata, and all else is JSON in the schema's <c>user_meta</c>.
/// </summary>
internal sealed record ArrowMessage(IReadOnlyDictionary<string, Tensor> Tensors, JsonObject Facts)
{
    public const string MediaType = "application/vnd.apache.arrow.stream";

    private const string FactsKey = "user_meta";
    private const string ShapeKey = "shape";
    private const int MaxDimensions = 8;

    /// <exception cref="NodeException">The bytes are not such a stream.</exception>
    public static ArrowMessage Read(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var reader = new ArrowStreamReader(bytes);
            var schema = reader.Schema ?? throw new InvalidDataException("It is empty.");
            var columns = schema.FieldsList.Where(field => field.Metadata?.ContainsKey(ShapeKey) == true)
                .ToDictionary(field => field, _ => new List<double>());
            while (reader.ReadNextRecordBatch() is { } batch)
            {
                using (batch)
                {
                    foreach (var (field, values) in columns)
                    {
                        values.AddRange(ReadNumbers(batch.Column(field.Name)));
                    }
                }
            }

            return new(
                columns.ToDictionary(column => column.Key.Name, column => Shape(column.Key, column.Value)),
                Js.Parse(schema.Metadata?.GetValueOrDefault(FactsKey) ?? "{}") as JsonObject ?? []);
        }
        catch (Exception problem)
        {
            // Arrow's reader has no one type of exception for bytes that it cannot read.
            throw new NodeException(
                $"FAIM's answer cannot be read as a forecast. Check the credential's base URL. {problem.Message}",
                problem);
        }
    }

    public byte[] ToBytes()
    {
        var fields = Tensors.Select(each => Describe(each.Key, each.Value));
        var schema = new Schema(fields, [new(FactsKey, Js.Stringify(Facts))]);
        var columns = Tensors.Values.Select(each => new DoubleArray.Builder().Append(each.Values.AsSpan()).Build());
        using var batch = new RecordBatch(schema, columns, Tensors.Values.First().Values.Length);
        using var bytes = new MemoryStream();
        using var writer = new ArrowStreamWriter(bytes, schema);
        writer.WriteRecordBatch(batch);
        writer.WriteEnd();
        return bytes.ToArray();
    }

    private static Field Describe(string name, Tensor tensor) => new(
        name,
        DoubleType.Default,
        nullable: false,
        [new(ShapeKey, JsonSerializer.Serialize(tensor.Shape)), new("dtype", "float64")]);

    private static IEnumerable<double> ReadNumbers(IArrowArray column) => column switch
    {
        DoubleArray doubles => doubles.Select(value => value ?? double.NaN),
        FloatArray floats => floats.Select(value => value ?? double.NaN),
        HalfFloatArray halves => halves.Select(value => (double?)value ?? double.NaN),
        _ => throw new InvalidDataException($"It has a column of {column.Data.DataType.Name}, not of floats."),
    };

    private static Tensor Shape(Field field, List<double> values) =>
        JsonSerializer.Deserialize<int[]>(field.Metadata[ShapeKey]) is { Length: > 0 and <= MaxDimensions } shape
        && shape.All(length => length > 0)
        && shape.Aggregate(1.0, (product, length) => product * length) == values.Count
            ? new Tensor(shape, [.. values])
            : throw new InvalidDataException($"The {values.Count} values of \"{field.Name}\" do not fit its shape.");
}
