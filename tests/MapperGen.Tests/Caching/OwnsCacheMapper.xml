<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="shop.OwnsCacheMapper">
  <cache eviction="LRU" flushInterval="600000" size="100" readOnly="true"/>
  <select id="name">select name from person where id = #{id}</select>
  <select id="freshName" useCache="false">select name from person where id = #{id}</select>
  <select id="flushingName" flushCache="true">select name from person where id = #{id}</select>
</mapper>
