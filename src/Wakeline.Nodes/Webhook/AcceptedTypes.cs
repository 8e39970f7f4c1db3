namespace Wakeline.Nodes.Webhook;

/// <summary>The kinds of file that a person may upload, spelled as a file field's <c>accept</c> has them.</summary>
internal static class AcceptedTypes
{
    /// <summary>Reads a list such as <c>image/*, .pdf, csv</c>.</summary>
    public static IReadOnlyList<string> Read(string list) => [.. FieldPath.SplitList(list).Select(ToType)];

    /// <summary>An empty list admits any file.</summary>
    public static bool Admit(IReadOnlyList<string> types, BinaryData file) =>
        types.Count == 0 || types.Any(type => type switch
        {
            "*/*" => true,
            ['.', ..] => file.FileName?.EndsWith(type, StringComparison.OrdinalIgnoreCase) == true,
            [.. var family, '*'] => file.MimeType.StartsWith(family, StringComparison.OrdinalIgnoreCase),
            _ => file.MimeType.Equals(type, StringComparison.OrdinalIgnoreCase),
        });

    /// <summary>People write <c>pdf</c> and <c>*.pdf</c> as well as <c>.pdf</c>.</summary>
    private static string ToType(string entry) =>
        entry.Contains('/') ? entry : entry.TrimStart('*', '.') is { Length: > 0 } ending ? $".{ending}" : "*/*";
}
