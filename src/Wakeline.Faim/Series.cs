namespace Wakeline.Faim;

/// <summary>Turns the history that a user gives into the batch × steps × features that the models take.</summary>
internal static class Series
{
    public const int MaxValues = 50_000_000;

    private const string Name = "inputData";

    /// <exception cref="NodeException">It is empty, jagged, too large or not all numbers.</exception>
    public static Tensor Normalize(JsonNode? input)
    {
        var given = Measure(input);
        int[] shape = given switch
        {
            [var steps] => [1, steps, 1],
            [var steps, var features] => [1, steps, features],
            [_, _, _] => given,
            [] => throw new NodeException($"\"{Name}\" must be an array of numbers, such as [10, 11, 12]."),
            _ => throw new NodeException($"\"{Name}\" has {given.Length} dimensions. Give it 1, 2 or 3."),
        };
        if (shape.Contains(0))
        {
            throw new NodeException($"\"{Name}\" has an empty array where it begins. Give it at least one number.");
        }

        if ((double)shape[0] * shape[1] * shape[2] > MaxValues)
        {
            throw new NodeException(
                $"\"{Name}\" has {string.Join(" × ", given)} values, and the limit is 50 million. Split it up.");
        }

        var values = new List<double>();
        Flatten(input, given, Name, values);
        return new Tensor(shape, [.. values]);
    }

    /// <summary>The lengths along the first elements, which all the others must then have.</summary>
    private static int[] Measure(JsonNode? value) =>
        value is JsonArray elements ? [elements.Count, .. Measure(elements.FirstOrDefault())] : [];

    private static void Flatten(JsonNode? value, ReadOnlySpan<int> shape, string path, List<double> values)
    {
        if (value is not JsonArray elements || elements.Count != shape[0])
        {
            throw new NodeException(
                $"\"{path}\" must be an array of {shape[0]}, like the first beside it. Make them all the same length.");
        }

        foreach (var (index, element) in elements.Index())
        {
            if (shape.Length > 1)
            {
                Flatten(element, shape[1..], $"{path}[{index}]", values);
                continue;
            }

            values.Add(Js.AsNumber(element) is { } number && double.IsFinite(number) ? number : throw new NodeException(
                $"\"{path}[{index}]\" must be a finite number, but is {Describe(element)}. Convert it or fill it in."));
        }
    }

    private static string Describe(JsonNode? value) => value is null ? "null or NaN" : $"of type {Js.TypeName(value)}";
}
