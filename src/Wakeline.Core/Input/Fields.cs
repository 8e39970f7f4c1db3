using System.Text.Json;

namespace Wakeline.Core.Input;

/// <summary>The fields of an object in a request. A field that is null counts as left out.</summary>
internal sealed class Fields
{
    private readonly Field _parent;
    private readonly Dictionary<string, Field> _fields = [];

    public Fields(Field parent, ReadOnlySpan<string> known)
    {
        _parent = parent;
        foreach (var (name, field) in parent.Properties())
        {
            if (!known.Contains(name))
            {
                var remedy = known.IsEmpty ? "None is taken here." : $"The fields are: {string.Join(", ", known)}.";
                var message = $"\"{field.Path}\" is not a known field. {remedy}";
                throw new RefusalException(Refusal.Invalid, "unknown_field", message, field.Path);
            }

            if (!_fields.TryAdd(name, field))
            {
                throw field.Invalid("is given twice.");
            }
        }
    }

    public Field? this[string name] =>
        _fields.TryGetValue(name, out var found) && found.Value.ValueKind != JsonValueKind.Null ? found : null;

    public Field Required(string name)
    {
        if (this[name] is { } field)
        {
            return field;
        }

        var path = _parent.Child(name, default).Path;
        throw new RefusalException(Refusal.Invalid, "missing_field", $"\"{path}\" is required.", path);
    }
}
