using System.Globalization;
using System.Runtime.CompilerServices;
using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>
/// An XML element without its namespace. An attribute is a child named <c>@name</c>. What is missing or malformed is an <see
/// cref="InputException"/>.
/// </summary>
internal sealed class XmlItem(XmlFile file, string name)
{
    private List<XmlItem>? children;

    public string Name => name;

    public string Text { get; set; } = "";

    public List<XmlItem> Children => children ?? [];

    public double Number => Parse(Text);

    public int Integer => Number is var number && Math.Abs(number) <= int.MaxValue ? (int)number : throw Damaged($"has too large a {name}");

    public DateTimeOffset Time => ProductTime.Parse(Text) ?? throw Damaged($"has a {name} that is not a time");

    /// <summary>The first element of this name at any depth.</summary>
    public XmlItem this[string descendant] => Find(descendant) ?? throw Damaged($"has no {descendant} in {name}");

    public void Add(XmlItem child) => (children ??= []).Add(child);

    public InputException Damaged(string problem) => file.Damaged(problem);

    /// <summary>A child if there is one, or else the first deeper one.</summary>
    public XmlItem? Find(string descendant)
    {
        if (children is null)
        {
            return null;
        }

        foreach (var child in children)
        {
            if (child.Name == descendant)
            {
                return child;
            }
        }

        foreach (var child in children)
        {
            if (child.Find(descendant) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Those at any depth, in the file's order.</summary>
    public List<XmlItem> All(string descendant)
    {
        var found = new List<XmlItem>();
        Collect(descendant, found);
        return found;
    }

    /// <summary>A list with white space between its numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Numbers()
    {
        var numbers = new List<double>(Text.Length / 8);
        for (var rest = Text.AsSpan(); !rest.IsEmpty; rest = rest.TrimStart())
        {
            var length = rest.IndexOfAnyInRange('\0', ' ') is var end and >= 0 ? end : rest.Length;
            numbers.Add(Parse(rest[..length]));
            rest = rest[length..];
        }

        return [.. numbers];
    }

    private void Collect(string descendant, List<XmlItem> found)
    {
        for (var i = 0; i < children?.Count; i++)
        {
            if (children[i].Name == descendant)
            {
                found.Add(children[i]);
            }

            children[i].Collect(descendant, found);
        }
    }

    private double Parse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Damaged($"has a {name} that is not a number");
}
