namespace MapperGen.Benchmarks;

internal static class Queries
{
    public static IQueryable<Post> Matching(this IQueryable<Post> posts, Filter filter)
    {
        posts = filter.Author is { } author ? posts.Where(post => post.Author == author) : posts;
        posts = filter.LeastViews is { } views ? posts.Where(post => post.Views >= views) : posts;
        posts = filter.Published is { } published ? posts.Where(post => post.Published == published) : posts;
        return posts.OrderBy(post => post.Id).Take(20);
    }
}
