using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Calendars;

internal sealed class CalendarNode : ItemNode
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.iCal", "iCalendar")
    {
        Summary = "Makes a calendar file of one event from each item.",
        Group = NodeGroup.Files,
        Parameters =
        [
            Parameter.Options("operation", "createEventFile", ["createEventFile"]),
            Parameter.Text("binaryPropertyName", "data").Required(),
            .. EventFile.Parameters,
        ],
        Differences = [EventFile.Difference],
    };

    protected override ValueTask ExecuteAsync(ItemContext item) =>
        item.Emit(EventFile.Write(item).ToItem(item.Parameters.Text("binaryPropertyName")));
}
