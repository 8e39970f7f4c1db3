using System.Globalization;

namespace Wakeline.Nodes.Sort;

/// <summary>One item's value in a field to sort by, read once for all comparisons. Text is in lower case.</summary>
internal readonly struct SortValue
{
    private const double LargestExactInteger = 9007199254740992;

    private readonly bool _isPresent;
    private readonly JsonNode? _value;
    private readonly string? _text;
    private readonly double _number;

    public SortValue(Item item, string field, bool dotNotation)
    {
        _isPresent = FieldPath.TryGet(item.Json, field, out _value, dotNotation);
        _text = Js.AsString(_value)?.ToLowerInvariant();
        _number = _isPresent ? Js.ToNumber(_value) : double.NaN;
    }

    /// <summary>A true order: missing values and objects, then numbers (null is 0), then text.</summary>
    public static int Compare(SortValue left, SortValue right)
    {
        if (left._text is not null || right._text is not null)
        {
            return string.CompareOrdinal(left._text, right._text);
        }

        var order = left._number.CompareTo(right._number);
        var mayHideDigits = order == 0 && Math.Abs(left._number) >= LargestExactInteger;
        return mayHideDigits ? left.Exact().CompareTo(right.Exact()) : order;
    }

    /// <summary>
    /// n8n's comparison. It agrees with <see cref="Compare"/> on values of one type, but on others it is no order: of
    /// two that cannot be compared as numbers, whichever is on the left is the greater.
    /// </summary>
    public static int CompareLoosely(SortValue left, SortValue right)
    {
        var isOneType = left._isPresent == right._isPresent && Js.TypeName(left._value) == Js.TypeName(right._value);
        return isOneType && left._value is null or JsonValue ? Compare(left, right)
            : isOneType && Js.DeepEquals(left._value, right._value) ? 0
            : left._number < right._number ? -1 : 1;
    }

    /// <summary>Neighbouring 64-bit ids are the same double.</summary>
    private Int128 Exact() =>
        Int128.TryParse(Js.ToText(_value), CultureInfo.InvariantCulture, out var exact) ? exact : (Int128)_number;
}
