<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="PostMapper">
  <select id="search">
    select id, title, body, views, rating, score, price, published, created, author from post
    <where>
      <if test="author != null">author = #{author}</if>
      <if test="leastViews != null">and views &gt;= #{leastViews}</if>
      <if test="published != null">and published = #{published}</if>
    </where>
    order by id limit 20
  </select>

  <resultMap id="writer" type="Writer">
    <id property="id" column="author"/>
    <result property="name" column="name"/>
    <collection property="posts" ofType="Post" autoMapping="true">
      <id property="id" column="id"/>
    </collection>
  </resultMap>

  <select id="nested" resultMap="writer">
    select p.id, title, body, views, rating, score, price, published, created, author, w.name from post p join writer w on w.id = p.author where p.id &lt;= #{id} order by p.id
  </select>
</mapper>
