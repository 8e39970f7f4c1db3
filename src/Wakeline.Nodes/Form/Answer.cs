using System.Globalization;
using System.Text.RegularExpressions;
using Wakeline.Nodes.Webhook;

namespace Wakeline.Nodes.Form;

/// <summary>What one field holds, before or after a person has filled it in.</summary>
/// <param name="Field">The field.</param>
/// <param name="Texts">Its text, or its choices. None if it is blank.</param>
/// <param name="Files">Its files.</param>
internal sealed partial record Answer(FormField Field, IReadOnlyList<string> Texts, IReadOnlyList<BinaryData> Files)
{
    public string Text => Texts is [var first, ..] ? first : "";

    /// <summary>What the person must mend, or null.</summary>
    public string? Problem { get; private init; }

    /// <summary>What the query gives the field, by its name or its label, or else its default.</summary>
    public static Answer Prefilled(FormField field, JsonObject query)
    {
        var given = query[field.Key] ?? query[field.Label];
        var texts = given is not null ? ToTexts(given) : [field.Default];
        return field.Type switch
        {
            "date" when given is null => new(field, [field.Default.Split('T', ' ')[0]], []),
            _ when field.TakesSeveral && texts is [var one] && !field.Choices.Contains(one) =>
                new(field, FieldPath.SplitList(one), []),
            _ => new(field, texts, []),
        };
    }

    public static Answer Submitted(FormField field, MultipartForm form)
    {
        var texts = ToTexts(form.Fields[field.Id]);
        if (field.IsChoice && texts is [['[', ..] list] && !field.Choices.Contains(list)
            && Js.TryParse(list, out var all))
        {
            // Programs that were written for n8n's page send the choices as one JSON array.
            texts = ToTexts(all);
        }

        var keepsSpaces = field.IsChoice || field.Type == "password";
        var answer = new Answer(
            field,
            [.. texts.Select(text => keepsSpaces ? text : Js.Trim(text)).Where(text => text != "").Distinct()],
            [.. form.Files.Where(each => field.Type == "file" && each.Field == field.Id).Select(each => each.File)]);
        return answer with { Problem = answer.FindProblem() };
    }

    /// <summary>The value in the item.</summary>
    public JsonNode? ToJson() => Field.Type switch
    {
        "file" when Files.Count == 0 => null,
        "file" => Field.TakesSeveral ? new JsonArray([.. Files.Select(Describe)]) : Describe(Files[0]),
        "number" => Js.Number(Js.ParseNumber(Text)),
        "html" => CustomMarkup.CleanHtml(Field.Default),
        "hiddenField" when Text == "" => Field.Default == "" ? null : Field.Default,
        _ when Field.TakesSeveral => new JsonArray([.. Texts.Select(text => (JsonNode)text)]),
        _ => Text,
    };

    private static JsonObject Describe(BinaryData file) =>
        new() { ["filename"] = file.FileName, ["mimetype"] = file.MimeType, ["size"] = file.Content.Length };

    private static List<string> ToTexts(JsonNode? value) => value switch
    {
        null => [],
        JsonArray several => [.. several.Select(Js.ToTextOrJson)],
        _ => [Js.ToTextOrJson(value)],
    };

    [GeneratedRegex(@"^[^\s@]+@[^\s@]+\z")]
    private static partial Regex Email();

    [GeneratedRegex(@"^-?([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][-+]?[0-9]+)?\z", RegexOptions.NonBacktracking)]
    private static partial Regex Decimal();

    private string? FindProblem() => Field.Type switch
    {
        "html" => null,
        "file" => FindFileProblem(),
        _ when Texts.Count == 0 && Field.IsRequired => Field.IsChoice ? "Make a choice." : "Fill in this field.",
        _ when Texts.Count == 0 => null,
        _ when Texts.Count > 1 && !Field.TakesSeveral => "Give only one answer.",
        _ when Field.IsChoice => FindChoiceProblem(),
        "email" when !Email().IsMatch(Text) => "Enter an email address, such as name@example.com.",
        "number" when !Decimal().IsMatch(Text) || !double.IsFinite(Js.ParseNumber(Text)) => "Enter a number.",
        "url" when !Uri.TryCreate(Text, UriKind.Absolute, out var url) || url.IsFile =>
            "Enter a web address, such as https://example.com.",
        "date" when !DateOnly.TryParseExact(Text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out _) =>
            "Enter a date, such as 2030-12-31.",
        _ => null,
    };

    private string? FindChoiceProblem() =>
        Texts.Except(Field.Choices).Any() ? "Choose from what is offered."
        : Field.Selections is var (least, most) && (Texts.Count < least || Texts.Count > most) ? Field.SelectionRule
        : null;

    private string? FindFileProblem() =>
        Files.Count == 0 && Field.IsRequired ? "Choose a file."
        : Files.Count > 1 && !Field.TakesSeveral ? "Choose only one file."
        : Files.FirstOrDefault(file => !AcceptedTypes.Admit(Field.FileTypes, file)) is { } wrong
            ? $"\"{wrong.FileName}\" has the wrong type. Choose a file of type {string.Join(", ", Field.FileTypes)}."
        : null;
}
