namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>Finds the changes between two documents that would break a client that was made from the older.</summary>
internal sealed class Breaks(Contract before, Contract after)
{
    private static readonly string[] UpperLimits = ["maximum", "maxLength", "maxItems"];

    private readonly List<string> _found = [];
    private readonly HashSet<(string Name, bool IsRequest)> _compared = [];

    public static List<string> Between(Contract before, Contract after)
    {
        var breaks = new Breaks(before, after);
        var now = after.Operations.ToDictionary(operation => $"{operation}");
        foreach (var old in before.Operations)
        {
            if (breaks.Kept(now.GetValueOrDefault($"{old}"), $"{old}") is { } operation)
            {
                breaks.Compare(old, operation);
            }
        }

        return breaks._found;
    }

    private static IEnumerable<string> Texts(JsonNode? list) => list?.AsArray().Select(entry => $"{entry}") ?? [];

    private static bool Is(JsonNode? part, string flag) => (bool?)part?[flag] == true;

    private static string KindOf(JsonNode schema) => Contract.NameOf(schema)
        ?? (schema["oneOf"] is null ? $"{schema["type"] ?? "any"} {schema["format"]}".Trim() : "one of several");

    private void Compare(ApiOperation old, ApiOperation now)
    {
        Note(old.Id != now.Id, $"{old} was {old.Id}, and is {now.Id}");
        if (now.Json["x-scopes"] is { } scopes)
        {
            Note(old.Json["x-scopes"] is null, $"{old} now needs a key");
            NoteLost(old.Json["x-scopes"], scopes, $"{old}: the scope");
        }

        foreach (var (name, parameter) in old.Parameters)
        {
            if (Kept(now.Parameters.GetValueOrDefault(name), $"{old}: {name}") is { } kept)
            {
                Compare(parameter["schema"]!, kept["schema"]!, $"{old}: {name}", isRequest: true);
            }
        }

        foreach (var (name, _) in now.Parameters.Where(parameter => Is(parameter.Value, "required")))
        {
            Note(!Is(old.Parameters.GetValueOrDefault(name), "required"), $"{old}: {name} has become required");
        }

        Note(Is(now.Body, "required") && !Is(old.Body, "required"), $"{old}: the body has become required");
        CompareContent(old.Body, now.Body, $"{old}: the body", isRequest: true);
        foreach (var (status, reply) in old.Replies)
        {
            var place = $"{old}: the reply {status}";
            if (Kept(now.Replies[status], place) is { } kept)
            {
                var (was, @is) = (before.Resolve(reply!), after.Resolve(kept));
                CompareContent(was, @is, place, isRequest: false);
                NoteLost(was["x-codes"], @is["x-codes"] ?? was["x-codes"], $"{place}: the code");
                foreach (var (header, _) in was["headers"]?.AsObject() ?? [])
                {
                    Kept(@is["headers"]?[header], $"{place}: the header {header}");
                }
            }
        }
    }

    private void CompareContent(JsonNode? old, JsonNode? now, string place, bool isRequest)
    {
        foreach (var (type, media) in old?["content"]?.AsObject() ?? [])
        {
            if (Kept(now?["content"]?[type], $"{place} as {type}") is { } kept)
            {
                Compare(media!["schema"]!, kept["schema"]!, place, isRequest);
            }
        }
    }

    private void Compare(JsonNode old, JsonNode now, string place, bool isRequest)
    {
        // A schema's name counts as its type, since it is that of a class in generated clients.
        if (Note(KindOf(old) != KindOf(now), $"{place} was {KindOf(old)}, and is {KindOf(now)}"))
        {
            return;
        }

        Note(!isRequest && Is(now, "nullable") && !Is(old, "nullable"), $"{place} may now be null");
        NoteLost(old["enum"], now["enum"] ?? old["enum"], $"{place}: the value");
        if (isRequest)
        {
            CompareLimits(old, now, place);
        }

        if (Contract.NameOf(old) is { } name && _compared.Add((name, isRequest)))
        {
            Compare(before.Schema(name), after.Schema(name), name, isRequest);
        }

        foreach (var option in old["oneOf"]?.AsArray() ?? [])
        {
            var same = now["oneOf"]!.AsArray().FirstOrDefault(other => KindOf(other!) == KindOf(option!));
            CompareKept(option, same, $"{place} as {KindOf(option!)}", isRequest);
        }

        CompareKept(old["items"], now["items"], $"{place}[]", isRequest);
        CompareFields(old, now, place, isRequest);
    }

    private void CompareFields(JsonNode old, JsonNode now, string place, bool isRequest)
    {
        foreach (var (name, field) in old["properties"]?.AsObject() ?? [])
        {
            CompareKept(field, now["properties"]?[name], $"{place}.{name}", isRequest);
        }

        static JsonNode? Others(JsonNode schema) =>
            schema["additionalProperties"] is JsonValue ? new JsonObject() : schema["additionalProperties"];

        CompareKept(Others(old), Others(now), $"{place}.*", isRequest);
        var (was, @is) = (Texts(old["required"]), Texts(now["required"]));
        foreach (var name in isRequest ? @is.Except(was) : was.Except(@is))
        {
            var change = isRequest ? "has become required" : "may now be left out";
            Note(now["properties"]?[name] is not null, $"{place}.{name} {change}");
        }
    }

    private void CompareLimits(JsonNode old, JsonNode now, string place)
    {
        var isNarrower = (double?)now["minimum"] > ((double?)old["minimum"] ?? double.MinValue)
            || UpperLimits.Any(limit => (double?)now[limit] < ((double?)old[limit] ?? double.MaxValue))
            || (old["enum"] is null && now["enum"] is not null);
        Note(isNarrower, $"{place} allows less than it did");
        Note(old["default"] is { } usual && $"{usual}" != $"{now["default"]}", $"{place} has another default");
    }

    private void CompareKept(JsonNode? old, JsonNode? now, string place, bool isRequest)
    {
        if (old is not null && Kept(now, place) is { } kept)
        {
            Compare(old, kept, place, isRequest);
        }
    }

    private void NoteLost(JsonNode? old, JsonNode? now, string what) =>
        _found.AddRange(Texts(old).Except(Texts(now)).Select(lost => $"{what} {lost} is gone"));

    private T? Kept<T>(T? part, string place)
        where T : class => Note(part is null, $"{place} is gone") ? null : part;

    private bool Note(bool isBreak, string message)
    {
        if (isBreak && !_found.Contains(message))
        {
            _found.Add(message);
        }

        return isBreak;
    }
}
