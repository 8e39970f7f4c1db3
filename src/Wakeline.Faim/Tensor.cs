namespace Wakeline.Faim;

/// <summary>Numbers in any number of dimensions, laid out so that the last index changes fastest.</summary>
internal sealed record Tensor(int[] Shape, double[] Values)
{
    /// <summary>Nested arrays, with null for a value that JSON cannot hold.</summary>
    public JsonArray ToJson() => Nest(Shape, Values);

    private static JsonArray Nest(ReadOnlySpan<int> shape, ReadOnlySpan<double> values)
    {
        var (nested, stride) = (new JsonArray(), values.Length / shape[0]);
        for (var index = 0; index < shape[0]; index++)
        {
            nested.Add(shape.Length > 1 ? Nest(shape[1..], values.Slice(index * stride, stride))
                : double.IsFinite(values[index]) ? Js.Number(values[index])
                : null);
        }

        return nested;
    }
}
