using Wakeline.Workflows.Filtering;

namespace Wakeline.Workflows;

public readonly partial struct Parameters
{
    /// <summary>Whether the conditions of a <see cref="Parameter.Filter"/> hold for the item.</summary>
    /// <remarks>
    /// Case, strictness and the version of the rules come from the filter's own <c>options</c>. With no conditions,
    /// <c>and</c> holds and <c>or</c> does not. A condition whose operator is not known does not hold.
    /// </remarks>
    /// <exception cref="NodeException">
    /// An expression failed, or a value has the wrong type in a condition that was needed for the answer.
    /// </exception>
    public bool Holds(string path)
    {
        var filter = Section(path);
        var rules = new FilterRules(
            IgnoresCase: !filter.Boolean("options.caseSensitive", fallback: true),
            IsStrict: filter.Text("options.typeValidation") != "loose",
            filter.Number("options.version", fallback: 1),
            _source.TimeZone);
        var decisive = filter.Text("combinator") == "or";
        var isDecided = false;
        var conditions = filter.Rows("conditions");
        for (var i = 0; i < conditions.Count; i++)
        {
            // Read even once the answer is known: a broken expression fails the node wherever it stands.
            var condition = conditions[i].ReadCondition(number: i + 1);
            isDecided = isDecided || condition.Holds(rules) == decisive;
        }

        return isDecided ? decisive : !decisive;
    }

    private Condition ReadCondition(int number)
    {
        var test = Section("operator");
        var type = test.Text("type");
        return new Condition(number, type, test.Text("operation"), Find("leftValue"), Find("rightValue"))
        {
            RightType = test.Text("rightType", fallback: type),
            ChecksRight = !test.Boolean("singleValue"),
        };
    }
}
