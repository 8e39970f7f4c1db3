using System.Text.RegularExpressions;
using Wakeline.Nodes.DateAndTime;
using Wakeline.Nodes.Webhook;

namespace Wakeline.Nodes.Form;

/// <summary>Reads what a browser has sent, and makes the item from it.</summary>
internal static partial class Submission
{
    /// <exception cref="BadRequestException">The body is not a form.</exception>
    public static async Task<IReadOnlyList<Answer>> ReadAsync(IReadOnlyList<FormField> fields, WebhookRequest request)
    {
        var type = RequestBody.TypeOf(request.Headers.GetValueOrDefault(Replies.ContentType));
        var form = type.MediaType.Value!.ToLowerInvariant() switch
        {
            "multipart/form-data" => await MultipartForm.ReadAsync(type, request.Body),
            "application/x-www-form-urlencoded" =>
                new(UrlEncodedFields.ReadForm(RequestBody.Decode(type, request.Body.Span)), []),
            var other => throw new BadRequestException(415, $"The body is {other}. Send it as multipart/form-data."),
        };
        return [.. fields.Select(field => Answer.Submitted(field, form))];
    }

    /// <param name="answers">Answers without problems.</param>
    /// <param name="now">The time.</param>
    /// <param name="zone">The zone in which the item tells it, or null for UTC with a <c>Z</c>.</param>
    public static Item ToItem(IReadOnlyList<Answer> answers, DateTimeOffset now, TimeZoneInfo? zone)
    {
        var (json, files) = (new JsonObject(), new Dictionary<string, BinaryData>());
        foreach (var answer in answers.Where(IsInItem))
        {
            json[answer.Field.Key] = answer.ToJson();
            var stem = NotInName().Replace(answer.Field.Key, "_");
            foreach (var (index, file) in answer.Files.Index())
            {
                var name = answer.Files.Count > 1 ? $"{stem}_{index}" : stem;
                while (!files.TryAdd(name, file))
                {
                    // Labels in another script all become underscores.
                    name += "_";
                }
            }
        }

        json["submittedAt"] = zone is null || zone.Id == "UTC"
            ? IsoTime.Write(now.UtcDateTime)
            : DateText.Format(TimeZoneInfo.ConvertTime(now, zone));
        json["formMode"] = "production";
        return new(json) { Binary = files.Count > 0 ? files : null };
    }

    private static bool IsInItem(Answer answer) =>
        answer is not ({ Field: { Type: "html", Key: "" } } or { Field.Type: "radio", Texts.Count: 0 });

    [GeneratedRegex("[^A-Za-z0-9_]")]
    private static partial Regex NotInName();
}
